// Presolve, in rounds that alternate the methods of SAT and of MIP. An engine first propagates, substitutes equivalent
// literals, subsumes and probes. Passes over the rows then drop duplicates, split implications, recover cardinality
// constraints, solve parities and fix dominated variables. Another round follows while those add clauses and the budget
// lasts.
//
// The rounds only fix variables or replace them by a representative. The passes after them remove whole parts of the
// formula, and record on a reconstruction stack how to give those values. Under a proof, the passes that cannot log
// their steps are left out.

#include "pb/presolve/presolve.hpp"

#include "core/store/trail.hpp"
#include "pb/presolve/cardinalities.hpp"
#include "pb/presolve/cliques.hpp"
#include "pb/presolve/dominance.hpp"
#include "pb/presolve/gauss.hpp"
#include "pb/presolve/inequalities.hpp"
#include "pb/presolve/parallel_columns.hpp"
#include "pb/presolve/soft_clauses.hpp"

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
        const std::uint64_t end = statistics_.ticks + effort_.ticks;
        // Rounds on a small formula may each find one fact, and still be the quickest way to them all.
        const std::uint64_t end_of_small_rounds = end + 4 * effort_.ticks;
        std::uint64_t size = given_.size();
        for (bool first = true;; first = false) {
            ++context_.counts.presolve_rounds;
            statistics_.ticks += ticks_per_term * size;
            const std::uint64_t ticks = first ? effort_.ticks / 2 : std::min(2 * size, effort_.ticks / 8);
            if (!simplify(first ? given_ : formula_, ticks)) {
                return nullptr;
            }
            merge_soft_clauses();
            const std::size_t facts = restructure(first ? effort_.ticks : 4 * ticks);
            const bool is_fruitful =
                100 * facts > context_.settings.tuning.presolve_least_facts * given_.variable_count;
            if (facts == 0 ||
                (statistics_.ticks >= (200 * size < effort_.ticks ? end_of_small_rounds : end) && !is_fruitful)) {
                return reduction();
            }
            size = formula_.size();
        }
    }

private:
    bool simplify(const Formula& source, std::uint64_t ticks) {
        Engine engine({.tuning = context_.settings.tuning}, context_.proof);
        if (!engine.load(source, effort_.stop)) {
            throw Interrupted();
        }
        for (const Lit& lit : std::exchange(assumptions_, {})) {
            engine.add_clause({&lit, 1});
        }
        std::optional<Remainder> remainder = engine.presolve({ticks, effort_.stop});
        statistics_ += engine.statistics();
        if (!remainder) {
            return false;
        }
        const Trail& trail = engine.trail();
        for (Var var = 0; var < representatives_.size(); ++var) {
            if (Lit& lit = representatives_[var]; lit.exists() && trail.is_open(lit)) {
                lit = remainder->representative(lit);
            } else if (lit.exists()) {
                values_.make_true({var, trail.is_false(lit)});
                lit = Lit();
            }
        }
        formula_ = std::move(remainder->formula);

        formula_.objective = substituted(given_.objective, representatives_, values_);
        return true;
    }

    void merge_soft_clauses() {
        const auto merged = context_.proof == nullptr && !formula_.objective.terms.empty()
                                ? drop_repeated_soft_clauses(formula_)
                                : std::vector<std::pair<Lit, Lit>>();
        if (merged.empty()) {
            return;
        }
        std::vector<Lit> replacements(representatives_.size());
        for (const auto& [dropped, kept] : merged) {
            replacements[dropped.var()] = dropped.negated() ? ~kept : kept;
        }
        for (Lit& lit : representatives_) {
            if (const Lit replacement = lit.exists() ? replacements[lit.var()] : Lit(); replacement.exists()) {
                lit = lit.negated() ? ~replacement : replacement;
            }
        }
        formula_.objective = substituted(given_.objective, representatives_, values_);
        context_.counts.merged_soft_clauses += merged.size();
    }

    ReconstructionStack rewrite() {
        ReconstructionStack stack;
        if (context_.proof != nullptr || !context_.solve_component) {
            return stack;
        }
        // These come last in reconstruction, when a representative that is removed below has its value.
        for (Var var = 0; var < representatives_.size(); ++var) {
            if (const Lit lit = representatives_[var]; lit.exists() && lit.var() != var) {
                stack.push(var, std::array{lit.var()},
                           [&](std::size_t entry) { return (entry == 1) != lit.negated(); });
            }
        }
        const Rewriting rewriting{formula_,        stack,       context_.settings.tuning,
                                  context_.counts, statistics_, effort_.stop};
        eliminate_buckets(rewriting);
        solve_components(rewriting, context_.solve_component);
        soften_products(rewriting);
        return stack;
    }

    /// Returns the number of new clauses, which another round could build on.
    std::size_t restructure(std::uint64_t steps) {
        Changes changes(formula_, context_.settings.tuning, context_.proof, context_.counts, steps);
        const Matrix matrix(formula_, nullptr, effort_.stop);
        drop_duplicates(changes);
        throw_if_stopped(effort_.stop, 0);
        split_implications(changes);
        const bool unproved = context_.proof == nullptr;
        // Among clauses alone, an inequality is only worth having if cutting planes may use it.
        if (!ProofLog(context_.proof).knows_only_clauses() &&
            (context_.settings.learning != Learning::clauses || !given_.objective.terms.empty())) {
            recover_at_most_ones(changes, matrix, context_.settings.tuning.smallest_at_most_one);
            if (unproved) {
                recover_cardinalities(changes);
            }
        }
        if (unproved) {
            throw_if_stopped(effort_.stop, 0);
            solve_parities(changes);
            throw_if_stopped(effort_.stop, 0);
            const std::size_t implied = changes.clauses.size();
            fix_dominated(changes, matrix);
            if (changes.clauses.size() == implied && context_.settings.tuning.parallel_columns) {
                throw_if_stopped(effort_.stop, 0);
                fix_parallel_columns(changes, matrix, effort_.stop);
            }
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

    /// Each costly literal is at least what took its place.
    ConstraintId prove_link() {
        Proof& proof = *context_.proof;
        Derivation steps(true);
        for (const auto& [coefficient, lit] : given_.objective.terms) {
            const Lit representative = representatives_[lit.var()];
            if (representative.exists() && representative.var() != lit.var()) {
                steps.add(proof.implied(std::array{lit, lit.negated() ? representative : ~representative}),
                          coefficient);
            } else if (!representative.exists() && values_.satisfies(lit)) {
                steps.add(proof.implied(std::array{lit}), coefficient);
            } else if (!representative.exists()) {
                steps.weaken(~lit, coefficient);
            }
        }
        return steps.steps().empty() ? no_id : proof.derived(steps);
    }

    std::unique_ptr<Reduction> reduction() {
        ReconstructionStack stack = rewrite();
        auto result = std::make_unique<Reduction>(given_, formula_, representatives_, values_, std::move(stack));
        result->link = context_.proof != nullptr ? prove_link() : no_id;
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
    std::vector<Lit> representatives_;
    Assignment values_;
};

} // namespace

std::unique_ptr<Reduction> presolve(const Formula& formula, std::span<const Lit> assumptions,
                                    const PresolveContext& context, Budget effort) {
    return Presolver(formula, assumptions, context, effort).run();
}

} // namespace ratchet
