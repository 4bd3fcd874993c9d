// Polishing is the 1-opt step of integer programming: a costly literal is made false if every constraint still holds.
// Without it, linear search would spend a whole round on each such literal, and would pay for soft constraints that
// hold.

#include "pb/polisher.hpp"

#include <algorithm>
#include <optional>

namespace ratchet {
namespace {

class Polisher {
public:
    Polisher(const ConstraintStore& store, Assignment& model)
        : store_(store), formula_(store.formula()), occurrences_(store.occurrences()), model_(model),
          supports_(formula_.clauses.size()), slacks_(formula_.inequalities.size()) {}

    std::size_t run() {
        std::size_t cleared = 0;
        // Helpers go first, so that no flip breaks a soft constraint that holds, and last, so that none
        // is left paying for one that a flip has mended.
        for (const bool helpers : {true, false, true}) {
            for (const WeightedLit& term : formula_.objective.terms) {
                if (model_.satisfies(term.literal) && formula_.is_helper(term.literal.var()) == helpers &&
                    can_clear(term.literal)) {
                    clear(term.literal);
                    ++cleared;
                }
            }
        }
        return cleared;
    }

private:
    [[nodiscard]] const Integer& coefficient_at(OccurrenceLists::InRow place) const {
        return formula_.inequalities[place.row].terms[place.term].coefficient;
    }

    bool can_clear(Lit costly) {
        const auto has_other_support = [&](std::uint32_t clause) {
            if (supports_[clause] == 0) {
                supports_[clause] = static_cast<std::uint32_t>(model_.count_true(formula_.clauses[clause]));
            }
            return supports_[clause] > 1;
        };
        const auto has_slack = [&](OccurrenceLists::InRow place) {
            std::optional<Integer>& slack = slacks_[place.row];
            if (const Inequality& row = formula_.inequalities[place.row]; !slack) {
                slack = value_of(row.terms, model_) - row.degree;
            }
            return coefficient_at(place) <= *slack;
        };
        return !store_.is_assumed(costly.var()) &&
               std::ranges::all_of(occurrences_.clauses[costly.index()], has_other_support) &&
               std::ranges::all_of(occurrences_.rows[costly.index()], has_slack);
    }

    void clear(Lit costly) {
        model_.make_true(~costly);
        for (const std::uint32_t clause : occurrences_.clauses[costly.index()]) {
            --supports_[clause];
        }
        for (const std::uint32_t clause : occurrences_.clauses[(~costly).index()]) {
            supports_[clause] += supports_[clause] > 0 ? 1 : 0;
        }
        for (const OccurrenceLists::InRow place : occurrences_.rows[costly.index()]) {
            *slacks_[place.row] -= coefficient_at(place);
        }
        for (const OccurrenceLists::InRow place : occurrences_.rows[(~costly).index()]) {
            if (slacks_[place.row]) {
                *slacks_[place.row] += coefficient_at(place);
            }
        }
    }

    const ConstraintStore& store_;
    const Formula& formula_;
    const OccurrenceLists& occurrences_;
    Assignment& model_;
    /// Both are worked out when first needed. A clause's is its number of true literals, or 0 until then.
    std::vector<std::uint32_t> supports_;
    std::vector<std::optional<Integer>> slacks_;
};

/// Every candidate is first taken to be cleared, and each constraint then keeps as many as it needs. One that is still
/// in doubt helps no constraint either way, so keeping it later breaks nothing.
template <class IsCandidate> std::size_t sweep(const Formula& formula, Assignment& model, IsCandidate is_candidate) {
    enum Standing : std::uint8_t { is_false, in_doubt, is_true };
    const auto& costs = formula.objective.terms;
    const auto is_tried = [&](const WeightedLit& term) {
        return model.satisfies(term.literal) && is_candidate(term.literal.var());
    };
    if (std::ranges::none_of(costs, is_tried)) {
        return 0;
    }
    std::vector<Standing> standings(2 * std::size_t{formula.variable_count}, is_false);
    for (Var var = 0; var < formula.variable_count; ++var) {
        standings[model.literal(var).index()] = is_true;
    }
    for (const WeightedLit& term : costs) {
        standings[term.literal.index()] = is_tried(term) ? in_doubt : standings[term.literal.index()];
    }

    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        // The first of the best, so that a relaxation literal, which comes last, is kept last.
        const auto clause = formula.clauses[index];
        standings[std::ranges::max_element(clause, {}, [&](Lit lit) { return standings[lit.index()]; })->index()] =
            is_true;
    }
    for (const Inequality& row : formula.inequalities) {
        Integer missing = row.degree;
        for (const Standing wanted : {is_true, in_doubt}) {
            for (auto term = row.terms.begin(); term != row.terms.end() && missing > 0; ++term) {
                if (standings[term->literal.index()] == wanted) {
                    standings[term->literal.index()] = is_true;
                    missing -= term->coefficient;
                }
            }
        }
    }

    std::size_t cleared = 0;
    for (const WeightedLit& term : costs) {
        if (standings[term.literal.index()] == in_doubt) {
            model.make_true(~term.literal);
            ++cleared;
        }
    }
    return cleared;
}

} // namespace

std::size_t polish(const ConstraintStore& store, Assignment& model) {
    return Polisher(store, model).run();
}

std::size_t polish_by_sweeping(const ConstraintStore& store, Assignment& model) {
    const std::size_t cleared = sweep(store.formula(), model, [&](Var var) { return !store.is_assumed(var); });
    const auto is_free_helper = [&](Var var) { return store.formula().is_helper(var) && !store.is_assumed(var); };
    return cleared + sweep(store.formula(), model, is_free_helper);
}

std::size_t clear_helpers(const Formula& formula, Assignment& model) {
    return sweep(formula, model, [&](Var var) { return formula.is_helper(var); });
}

} // namespace ratchet
