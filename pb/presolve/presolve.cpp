// Presolve, in rounds that alternate the methods of SAT and of MIP. An engine first propagates, substitutes equivalent
// literals and congruent gates, subsumes and probes. Passes over the rows then drop duplicate and dominated ones,
// tighten coefficients, split implications, recover cardinality constraints, solve parities and fix dominated
// variables. Another round follows while those add clauses and the budget lasts, and past it while many variables go.
//
// The rounds only fix variables or replace them by a representative, so they leave the structure that later passes look
// for. Those remove variables and whole parts of the formula, by resolution last, and more rounds follow if resolution
// removes much. A reconstruction stack records how to give the removed variables values. A proof's objective is kept in
// step with the formula's. The passes that a proof cannot follow are left out under one, and with integers, so are
// those that would take their bits apart.

#include "pb/presolve/presolve.hpp"

#include "core/store/trail.hpp"
#include "pb/integer/integer_columns.hpp"
#include "pb/presolve/cardinalities.hpp"
#include "pb/presolve/cliques.hpp"
#include "pb/presolve/dominance.hpp"
#include "pb/presolve/gauss.hpp"
#include "pb/presolve/inequalities.hpp"
#include "pb/presolve/locality.hpp"
#include "pb/presolve/parallel_columns.hpp"
#include "pb/presolve/presolve_proof.hpp"
#include "pb/presolve/row_dominance.hpp"
#include "pb/presolve/soft_clauses.hpp"
#include "pb/structure/relaxation_literals.hpp"

#include <array>

namespace ratchet {

namespace {

/// What a round costs for each term, beside the engine's ticks.
constexpr std::uint64_t ticks_per_term = 6;

class Presolver {
public:
    Presolver(const Formula& given, std::span<const Lit> assumptions, const PresolveContext& context, Budget effort)
        : context_(context), given_(given), assumptions_(assumptions), effort_(effort), statistics_(context.statistics),
          values_(given_.variable_count) {
        for (Var var = 0; var < given_.variable_count; ++var) {
            representatives_.push_back(Lit::positive(var));
        }
    }

    std::unique_ptr<Reduction> run() {
        if (!run_rounds(given_, effort_.ticks)) {
            return nullptr;
        }
        if (context_.solve_component && given_.integers.empty()) {
            rewrite();
            const std::uint64_t size = formula_.size();
            if (!eliminate()) {
                return nullptr;
            }
            apply_label_rules(rewriting());
            const bool has_units = context_.counts.subsumed_labels > subsumed_labels_before_;
            if ((has_units || 100 * formula_.size() < context_.settings.tuning.presolve_again_size * size) &&
                !run_rounds(formula_, effort_.ticks / 4)) {
                return nullptr;
            }
        }
        return reduction();
    }

private:
    /// False if the formula is refuted, here and below.
    bool run_rounds(const Formula& source, std::uint64_t effort) {
        const std::uint64_t end = statistics_.ticks + effort;
        // Rounds on a small formula may each find one fact, and still be the quickest way to them all.
        const std::uint64_t end_of_small_rounds = end + 4 * effort;
        std::uint64_t size = source.size();
        const std::uint64_t least_facts = context_.settings.tuning.presolve_least_facts * given_.variable_count;
        for (bool first = true;; first = false) {
            const std::uint64_t variables = variables_left();
            ++context_.counts.presolve_rounds;
            const std::uint64_t ticks = first ? effort / 2 : std::min(2 * size, effort / 8);
            if (!simplify(first ? source : formula_, [&](Engine& engine) {
                    return engine.presolve({ticks, effort_.stop});
                })) {
                return false;
            }
            merge_soft_clauses();
            const std::size_t facts = restructure(first ? effort : 4 * ticks);
            // The last round's facts must have removed variables, or the same ones could be found for ever. An
            // equivalence takes two clauses, and some are redundant.
            const bool is_fruitful =
                100 * facts > least_facts && (first || 400 * (variables - variables_left()) > least_facts);
            if (facts == 0 ||
                (statistics_.ticks >= (200 * size < effort ? end_of_small_rounds : end) && !is_fruitful)) {
                return true;
            }
            size = formula_.size();
        }
    }

    [[nodiscard]] std::uint64_t variables_left() const {
        std::uint64_t count = 0;
        for (Var var = 0; var < representatives_.size(); ++var) {
            count += representatives_[var] == Lit::positive(var) ? 1 : 0;
        }
        return count;
    }

    /// A soft clause that took part in a resolution would no longer have a relaxation literal of its own, which local
    /// search and branch and bound depend on.
    bool eliminate() {
        const Tuning& tuning = context_.settings.tuning;
        if (tuning.presolve_elimination_effort == 0 || formula_.clauses.size() == 0 || is_mostly_soft(formula_)) {
            return true;
        }
        return simplify(formula_, [&](Engine& engine) {
            for (const WeightedLit& term : objective_.terms) {
                engine.freeze(term.literal.var());
            }
            return engine.eliminate({effort_.ticks / 100 * tuning.presolve_elimination_effort, effort_.stop});
        });
    }

    /// Makes `formula_` of what an engine leaves of the source.
    template <class Step> bool simplify(const Formula& source, Step step) {
        statistics_.ticks += ticks_per_term * source.size();
        Engine engine({.tuning = context_.settings.tuning}, context_.proof);
        if (!engine.load(source, effort_.stop)) {
            throw Interrupted();
        }
        objective_ = source.objective;
        formula_ = {};
        for (const Lit& lit : std::exchange(assumptions_, {})) {
            engine.add_clause({&lit, 1});
        }
        std::optional<Remainder> remainder = step(engine);
        statistics_ += engine.statistics();
        if (!remainder) {
            return false;
        }
        for (std::size_t index = 0; index < remainder->eliminated.size(); ++index) {
            stack_.push_clause(remainder->eliminated[index].front(), remainder->eliminated[index]);
        }
        for (Var var = 0; var < representatives_.size(); ++var) {
            if (const Lit lit = representatives_[var]; lit.exists() && engine.trail().is_fixed(lit)) {
                values_.make_true({var, engine.trail().is_false(lit)});
                representatives_[var] = Lit();
            } else if (lit.exists()) {
                replace(var, remainder->representative(lit));
            }
        }
        formula_ = std::move(remainder->formula);
        substitute_in(objective_);
        return true;
    }

    /// Gives the formula this objective, on the variables that are left.
    void substitute_in(const Objective& objective) {
        if (context_.proof != nullptr) {
            ObjectiveChange change(context_.proof);
            for (const auto& [weight, lit] : objective.terms) {
                if (const Lit representative = representatives_[lit.var()]; !representative.exists()) {
                    change.fix(weight, lit, values_.satisfies(lit));
                } else if (representative.var() != lit.var()) {
                    change.replace(weight, lit, lit.negated() ? ~representative : representative);
                }
            }
            change.commit();
        }
        formula_.objective = substituted(objective, representatives_, values_);
    }

    /// A later step may change the representative's value, so the stack has the last word.
    void replace(Var var, Lit representative) {
        if (representatives_[var] == Lit::positive(var) && representative.var() != var) {
            stack_.push_equal(Lit::positive(var), representative);
        }
        representatives_[var] = representative;
    }

    void merge_soft_clauses() {
        const auto merged = !formula_.objective.terms.empty() ? drop_repeated_soft_clauses(formula_, context_.proof)
                                                              : std::vector<std::pair<Lit, Lit>>();
        if (merged.empty()) {
            return;
        }
        std::vector<Lit> replacements(representatives_.size());
        for (const auto& [dropped, kept] : merged) {
            replacements[dropped.var()] = dropped.negated() ? ~kept : kept;
        }
        for (Var var = 0; var < representatives_.size(); ++var) {
            const Lit lit = representatives_[var];
            if (const Lit replacement = lit.exists() ? replacements[lit.var()] : Lit(); replacement.exists()) {
                replace(var, lit.negated() ? ~replacement : replacement);
            }
        }
        substitute_in(formula_.objective);
        context_.counts.merged_soft_clauses += merged.size();
    }

    Rewriting rewriting() {
        return {formula_, stack_, context_.settings.tuning, context_.counts, statistics_, effort_.stop, context_.proof};
    }

    void rewrite() {
        if (context_.proof == nullptr) {
            eliminate_buckets(rewriting());
        }
        if (allows_all_steps(context_.proof)) {
            solve_components(rewriting(), context_.solve_component);
            soften_products(rewriting());
            substitute_from_equalities(rewriting());
        }
    }

    /// Of those that are not dropped.
    [[nodiscard]] std::vector<std::size_t> rows_on_integers(const Changes& changes) const {
        std::vector<std::size_t> rows;
        if (const IntegerColumns integers(given_); !integers.empty()) {
            formula_.for_each_term([&](std::uint32_t row, Lit lit, const Integer&) {
                if (integers.is_bit(lit.var()) && !changes.dropped[row] && (rows.empty() || rows.back() != row)) {
                    rows.push_back(row);
                }
            });
        }
        return rows;
    }

    /// The units that lose solutions. They come first in a proof, while it has the formula's lines alone.
    ClauseList fix_needless_columns(const Matrix& matrix, std::uint64_t steps) {
        Changes changes(formula_, context_.settings.tuning, context_.proof, context_.counts, steps);
        if (allows_all_steps(context_.proof)) {
            fix_dominated(changes, matrix);
            if (changes.clauses.size() == 0 && context_.settings.tuning.parallel_columns) {
                throw_if_stopped(effort_.stop, 0);
                fix_parallel_columns(changes, matrix, effort_.stop);
            }
        }
        throw_if_stopped(effort_.stop, 0);
        return std::move(changes.clauses);
    }

    /// Returns the number of new clauses, which another round could build on.
    std::size_t restructure(std::uint64_t steps) {
        Changes changes(formula_, context_.settings.tuning, context_.proof, context_.counts, steps);
        const Matrix matrix(formula_, nullptr, effort_.stop);
        const ClauseList units = fix_needless_columns(matrix, steps);
        drop_duplicates(changes);
        throw_if_stopped(effort_.stop, 0);
        // The passes that rewrite rows leave those alone that count as dropped.
        const std::vector<std::size_t> spared = rows_on_integers(changes);
        std::ranges::for_each(spared, [&](std::size_t row) { changes.dropped[row] = true; });
        split_implications(changes);
        // Among clauses alone, an inequality is only worth having if cutting planes may use it.
        if (allows_all_steps(context_.proof) &&
            (context_.settings.learning != Learning::clauses || !given_.objective.terms.empty())) {
            recover_at_most_ones(changes, matrix, context_.settings.tuning.smallest_at_most_one);
            recover_cardinalities(changes);
        }
        drop_dominated_rows(changes, matrix);
        tighten_coefficients(changes, matrix);
        std::ranges::for_each(spared, [&](std::size_t row) { changes.dropped[row] = false; });
        if (allows_all_steps(context_.proof)) {
            throw_if_stopped(effort_.stop, 0);
            solve_parities(changes, !std::exchange(has_parity_cores_, true));
        }
        for (std::size_t index = 0; index < units.size(); ++index) {
            changes.clauses.add(units[index], units.id(index));
        }
        throw_if_stopped(effort_.stop, 0);
        const std::size_t facts = changes.clauses.size();
        apply(changes);
        return facts;
    }

    void apply(Changes& changes) {
        std::size_t constraint = 0;
        for (; constraint < formula_.clauses.size(); ++constraint) {
            if (!changes.dropped[constraint]) {
                changes.clauses.add(formula_.clauses[constraint], formula_.clauses.id(constraint));
            }
        }
        for (Inequality& inequality : formula_.inequalities) {
            if (!changes.dropped[constraint++]) {
                changes.inequalities.push_back(std::move(inequality));
            }
        }
        formula_.clauses = std::move(changes.clauses);
        formula_.inequalities = std::move(changes.inequalities);
    }

    std::unique_ptr<Reduction> reduction() {
        auto result = std::make_unique<Reduction>(given_, formula_, representatives_, values_, std::move(stack_));
        formula_ = {};
        if (const auto order = order_for_locality(result->formula(), context_.settings.tuning, effort_.stop);
            !order.empty()) {
            result->reorder(order);
            ++context_.counts.renumberings;
        }
        context_.counts.presolve_removed_variables += given_.variable_count - result->formula().variable_count;
        return result;
    }

    const PresolveContext& context_;
    const Formula& given_;
    std::span<const Lit> assumptions_;
    Budget effort_;
    Statistics& statistics_;
    /// On the given formula's variables.
    Formula formula_;
    /// While an engine holds the constraints.
    Objective objective_;
    ReconstructionStack stack_;
    const std::uint64_t subsumed_labels_before_ = context_.counts.subsumed_labels;
    std::vector<Lit> representatives_;
    Assignment values_;
    bool has_parity_cores_ = false;
};

} // namespace

std::unique_ptr<Reduction> presolve(const Formula& formula, std::span<const Lit> assumptions,
                                    const PresolveContext& context, Budget effort) {
    return Presolver(formula, assumptions, context, effort).run();
}

} // namespace ratchet
