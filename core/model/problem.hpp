#pragma once

#include "core/model/integer.hpp"
#include "core/model/literal.hpp"
#include "core/model/range.hpp"

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace ratchet {

struct TermGraph;

enum class Format { opb, wbo, wcnf, cnf, formula, smt2 };

[[nodiscard]] constexpr bool is_dimacs(Format format) {
    return format == Format::cnf || format == Format::wcnf;
}

enum class Relation : std::uint8_t { at_least, greater, equal, at_most, less, not_equal };

/// An instance exactly as its file states it: nothing is merged, dropped or reordered.
/// CNF and WCNF fill `clauses`; OPB and WBO fill `rows`. Formulas and SMT-LIB fill `assertions`, and their equal
/// subterms are shared.
struct Problem {
    /// A coefficient times a product of one literal or more.
    struct Term {
        Integer coefficient;
        Range factors;
    };

    struct Clause {
        Range literals;
        std::uint32_t line = 0;
        bool soft = false;
        Integer weight;
    };

    struct Row {
        Range terms;
        std::uint32_t line = 0;
        Relation relation = Relation::at_least;
        bool soft = false;
        Integer bound;
        Integer weight;
    };

    struct Assertion {
        /// A node of the graph, or its negation.
        Lit formula;
        std::uint32_t line = 0;
        bool soft = false;
        Integer weight;
    };

    struct Objective {
        Range terms;
        bool maximise = false;
    };

    /// What an OPB file's counting statements ask for.
    struct Counting {
        bool list_models = false;
        /// The variables that tell solutions apart; all of them if absent.
        std::optional<std::vector<Var>> projection;
    };

    Format format = Format::opb;

    /// Only the variables that the file mentions, so memory follows its size.
    Var variable_count = 0;
    /// All but CNF and WCNF: each variable's name, as a model spells it. Those of equations come last, and have none.
    std::vector<std::string> names;
    /// CNF and WCNF: each variable's number, rising.
    std::vector<std::uint32_t> numbers;
    /// CNF and WCNF: a model lists the numbers from 1 to this one; those never mentioned are false.
    std::uint32_t last_number = 0;

    std::vector<Clause> clauses;
    std::vector<Row> rows;
    std::vector<Assertion> assertions;
    /// Formulas and SMT-LIB only.
    std::shared_ptr<const TermGraph> graph;
    bool has_soft_assertions = false;
    std::optional<Objective> objective;
    /// WBO: a solution costs strictly less.
    std::optional<Integer> top;
    std::optional<Counting> counting;

    std::vector<Lit> literal_pool;
    std::vector<Term> term_pool;

    [[nodiscard]] std::span<const Lit> literals(Range range) const {
        return {literal_pool.data() + range.begin, range.size};
    }
    [[nodiscard]] std::span<const Term> terms(Range range) const {
        return {term_pool.data() + range.begin, range.size};
    }
    /// Appends to the pool of literals.
    Range store(std::span<const Lit> literals) {
        const Range range{static_cast<std::uint32_t>(literal_pool.size()), static_cast<std::uint32_t>(literals.size())};
        literal_pool.insert(literal_pool.end(), literals.begin(), literals.end());
        return range;
    }
    /// Whether solutions have a cost, even one that is always 0.
    [[nodiscard]] bool optimises() const {
        return objective.has_value() || format == Format::wbo || format == Format::wcnf || has_soft_assertions;
    }
    /// Whether its variables go by `numbers`, and not by `names`.
    [[nodiscard]] bool is_numbered() const { return is_dimacs(format); }
    [[nodiscard]] bool maximises() const { return objective.has_value() && objective->maximise; }
    /// From a cost as the file has it to one that is minimised, or back.
    [[nodiscard]] Integer turned(const Integer& cost) const { return maximises() ? -cost : cost; }
};

} // namespace ratchet
