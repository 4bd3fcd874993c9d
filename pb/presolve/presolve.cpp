#include "pb/presolve/presolve.hpp"

#include "core/store/trail.hpp"
#include "pb/presolve/cardinalities.hpp"
#include "pb/presolve/cliques.hpp"
#include "pb/presolve/dominance.hpp"
#include "pb/presolve/gauss.hpp"
#include "pb/presolve/inequalities.hpp"

#include <array>

namespace ratchet {

namespace {

/// What a round costs for each term, beside the engine's ticks.
constexpr std::uint64_t ticks_per_term = 6;
/// Once the effort is spent, only a round that adds this many clauses for 100 variables earns another.
constexpr std::uint64_t least_facts = 10;

class Presolver {
public:
    Presolver(const Context& context, Budget effort, Statistics& statistics)
        : context_(context), given_(context.incumbent.formula()), effort_(effort), statistics_(statistics),
          values_(given_.variable_count) {
        for (Var var = 0; var < given_.variable_count; ++var) {
            stand_ins_.push_back(Lit::positive(var));
        }
    }

    std::optional<Reduction> run() {
        const std::uint64_t end = statistics_.ticks + effort_.ticks;
        // Rounds on a small formula may each find one fact, and still be the quickest way to them all.
        const std::uint64_t end_of_small_rounds = end + 4 * effort_.ticks;
        std::uint64_t size = given_.size();
        for (bool first = true;; first = false) {
            ++context_.counts.presolve_rounds;
            statistics_.ticks += ticks_per_term * size;
            const std::uint64_t ticks = first ? effort_.ticks / 2 : std::min(2 * size, effort_.ticks / 8);
            if (!simplify(first ? given_ : formula_, ticks)) {
                return std::nullopt;
            }
            const std::size_t facts = restructure(first ? effort_.ticks : 4 * ticks);
            const bool is_fruitful = 100 * facts > least_facts * given_.variable_count;
            if (facts == 0 || effort_.stopped() ||
                (statistics_.ticks >= (200 * size < effort_.ticks ? end_of_small_rounds : end) && !is_fruitful)) {
                return reduction();
            }
            size = formula_.size();
        }
    }

private:
    bool simplify(const Formula& source, std::uint64_t ticks) {
        Engine engine({}, context_.proof);
        engine.load(source);
        std::optional<Remainder> remainder = engine.presolve(ticks);
        statistics_ += engine.statistics();
        if (!remainder) {
            return false;
        }
        const Trail& trail = engine.trail();
        for (Var var = 0; var < stand_ins_.size(); ++var) {
            if (Lit& lit = stand_ins_[var]; lit.exists() && trail.is_open(lit)) {
                lit = remainder->representative(lit);
            } else if (lit.exists()) {
                values_.make_true({var, trail.is_false(lit)});
                lit = Lit();
            }
        }
        formula_ = std::move(remainder->formula);
        formula_.first_helper = given_.first_helper;
        formula_.objective = substituted(given_.objective, stand_ins_, values_);
        return true;
    }

    /// Returns the number of new clauses, which another round could build on.
    std::size_t restructure(std::uint64_t steps) {
        Changes changes(formula_, context_.proof, context_.counts, steps);
        const Matrix matrix(formula_);
        drop_duplicates(changes);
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
            solve_parities(changes);
            fix_dominated(changes, matrix);
        }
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
            const Lit stand_in = stand_ins_[lit.var()];
            if (stand_in.exists() && stand_in.var() != lit.var()) {
                steps.add(proof.implied(std::array{lit, lit.negated() ? stand_in : ~stand_in}), coefficient);
            } else if (!stand_in.exists() && values_.satisfies(lit)) {
                steps.add(proof.implied(std::array{lit}), coefficient);
            } else if (!stand_in.exists()) {
                steps.weaken(~lit, coefficient);
            }
        }
        return steps.steps().empty() ? no_id : proof.derived(steps);
    }

    Reduction reduction() {
        Reduction result(formula_, stand_ins_, values_);
        result.link = context_.proof != nullptr ? prove_link() : no_id;
        context_.counts.presolve_removed_variables += given_.variable_count - result.formula().variable_count;
        return result;
    }

    const Context& context_;
    const Formula& given_;
    Budget effort_;
    Statistics& statistics_;
    /// On the given formula's variables.
    Formula formula_;
    std::vector<Lit> stand_ins_;
    Assignment values_;
};

} // namespace

std::optional<Reduction> presolve(const Context& context, Budget effort, Statistics& statistics) {
    return Presolver(context, effort, statistics).run();
}

} // namespace ratchet
