#pragma once

#include "core/model/literal.hpp"
#include "core/util/range.hpp"

#include <span>
#include <string>
#include <vector>

namespace ratchet {

using Sort = std::uint32_t;

/// Formulas and the terms in them, each stored once. A node comes after its arguments, so a loop does the work of a
/// recursion at any depth. A `Lit` names a node; only a formula's can be negated.
///
/// Terms meet formulas in equations alone. A predicate is a function that is compared with `true_term`, and a formula
/// that is passed to a function is a choice between `true_term` and `false_term`.
struct TermGraph {
    static constexpr Sort formula_sort = 0;
    /// Of the terms that stand for truth values.
    static constexpr Sort truth_sort = 1;

    static constexpr Lit truth = Lit::positive(0);
    static constexpr Lit true_term = Lit::positive(1);
    static constexpr Lit false_term = Lit::positive(2);

    enum class Operation : std::uint8_t {
        /// A Boolean constant of the input. `index` is its variable.
        variable,
        /// True if it has no arguments.
        conjunction,
        exclusive_or,
        /// If, then, else. On terms, `index` and the next are the variables for its being equal to each branch.
        choice,
        /// `index` is its variable.
        equation,
        /// `index` is the symbol.
        application,
        /// Only while a definition is being read.
        parameter,
    };
    struct Node {
        Operation operation = Operation::conjunction;
        Sort sort = formula_sort;
        std::uint32_t index = 0;
        Range arguments{};
    };
    /// A function or a constant that is not a formula.
    struct Symbol {
        std::string name;
        std::vector<Sort> domain;
        Sort range = truth_sort;
    };
    /// The first two symbols are those of `true_term` and `false_term`.
    static constexpr std::uint32_t first_declared_symbol = 2;

    std::vector<Node> nodes;
    std::vector<Lit> argument_pool;
    std::vector<Symbol> symbols;
    std::vector<std::string> sort_names;

    [[nodiscard]] std::span<const Lit> arguments(const Node& node) const {
        return {argument_pool.data() + node.arguments.begin, node.arguments.size};
    }
    [[nodiscard]] bool has_terms() const { return symbols.size() > first_declared_symbol; }
};

} // namespace ratchet
