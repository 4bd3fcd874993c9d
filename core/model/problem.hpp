#pragma once

#include "core/model/decimal.hpp"
#include "core/model/integer.hpp"
#include "core/model/literal.hpp"
#include "core/util/range.hpp"

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

struct TermGraph;

enum class Format { opb, wbo, wcnf, cnf, formula, smt2 };

[[nodiscard]] constexpr bool is_dimacs(Format format) {
    return format == Format::cnf || format == Format::wcnf;
}

enum class Relation : std::uint8_t { at_least, greater, equal, at_most, less, not_equal };

/// How a row's comparison is tied to its condition: not at all, or by `==>`, `<==` or `<==>`.
enum class Arrow : std::uint8_t { none, implies, implied_by, both_ways };

/// An instance exactly as its file states it: nothing is merged, dropped or reordered.
/// CNF and WCNF fill `clauses`, and `rows` with PySAT's; OPB and WBO fill `rows`. Formulas and SMT-LIB fill
/// `assertions`, and their equal subterms are shared.
///
/// Every number is an integer. Decimals are kept in units of their last place: one unit for each row, and one for all
/// the costs.
struct Problem {
    /// A coefficient times a product of literals. Without any, it is a constant.
    struct Term {
        Integer coefficient;
        Range factors;
    };

    struct Clause {
        Range literals;
        std::uint32_t line = 0;
        bool soft = false;
        /// What breaking it costs. Only a clause's may be negative.
        Integer weight;
    };

    struct Row {
        /// With an arrow, the first term has the coefficient 0, and its factors are the condition.
        Range terms;
        std::uint32_t line = 0;
        Relation relation = Relation::at_least;
        Arrow arrow = Arrow::none;
        bool soft = false;
        Integer bound;
        Integer weight;
    };

    /// What few rows have, kept apart so that the others take no room for it.
    struct RowDetail {
        std::uint32_t row = 0;
        /// The row's coefficients and bound are the file's times ten to this power.
        std::uint32_t places = 0;
        /// Without its `@` or `:`.
        std::string label;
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
    /// By rising row.
    std::vector<RowDetail> row_details;
    std::vector<Assertion> assertions;
    /// Formulas and SMT-LIB only.
    std::shared_ptr<const TermGraph> graph;
    bool has_soft_assertions = false;
    std::optional<Objective> objective;
    /// WBO: a solution costs strictly less.
    std::optional<Integer> top;
    /// The objective, the weights and the top are the file's times ten to this power.
    std::uint32_t cost_places = 0;
    std::optional<Counting> counting;
    /// CNF and WCNF: the numbers in `c p show` and `c ind` comments, rising. No clause need mention them.
    std::optional<std::vector<std::uint32_t>> shown_numbers;

    std::vector<Lit> literal_pool;
    std::vector<Term> term_pool;

    [[nodiscard]] std::span<const Lit> literals(Range range) const {
        return {literal_pool.data() + range.begin, range.size};
    }
    [[nodiscard]] std::span<const Term> terms(Range range) const {
        return {term_pool.data() + range.begin, range.size};
    }
    /// The literals before a row's arrow, which hold together or not. Only `==>` can have more than one.
    [[nodiscard]] std::span<const Lit> condition(const Row& row) const {
        return row.arrow == Arrow::none ? std::span<const Lit>() : literals(term_pool[row.terms.begin].factors);
    }
    /// The terms that a row compares with its bound.
    [[nodiscard]] static Range sum(const Row& row) {
        return row.arrow == Arrow::none ? row.terms : Range{row.terms.begin + 1, row.terms.size - 1};
    }
    /// Null if the row has neither a label nor decimals.
    [[nodiscard]] const RowDetail* detail_of(std::size_t row) const {
        const auto found = std::partition_point(row_details.begin(), row_details.end(),
                                                [&](const RowDetail& detail) { return detail.row < row; });
        return found != row_details.end() && found->row == row ? &*found : nullptr;
    }
    /// Empty if the row has none.
    [[nodiscard]] std::string_view label_of(std::size_t row) const {
        const RowDetail* const detail = detail_of(row);
        return detail != nullptr ? detail->label : std::string_view();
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
    /// Whether it is CNF or WCNF as the competitions have them: no rows, and no negative weight.
    [[nodiscard]] bool is_plain_dimacs() const {
        return is_dimacs(format) && rows.empty() &&
               std::none_of(clauses.begin(), clauses.end(), [](const Clause& clause) { return clause.weight < 0; });
    }
    [[nodiscard]] bool maximises() const { return objective.has_value() && objective->maximise; }
    /// From a cost as the file has it to one that is minimised, or back.
    [[nodiscard]] Integer turned(const Integer& cost) const { return maximises() ? -cost : cost; }
    /// A cost, a bound or a weight in the file's own units. All that a user is shown comes through here.
    [[nodiscard]] Decimal stated(const Integer& cost) const { return {cost, cost_places}; }
    [[nodiscard]] std::optional<Decimal> stated(const std::optional<Integer>& cost) const {
        return cost ? std::optional(stated(*cost)) : std::nullopt;
    }
};

} // namespace ratchet
