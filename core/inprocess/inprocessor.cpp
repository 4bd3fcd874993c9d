#include "core/inprocess/inprocessor.hpp"

#include "core/inprocess/eliminator.hpp"

namespace ratchet {

namespace {

// Percentages of the search's ticks.
constexpr std::uint64_t probing_effort = 3;
constexpr std::uint64_t learned_vivification_effort = 20;
constexpr std::uint64_t given_vivification_effort = 3;
constexpr std::uint64_t elimination_effort = 50;

constexpr std::uint32_t most_growth = 8;
constexpr std::uint32_t idle_rounds_after_failure = 3;

} // namespace

/// Extended resolution and lazy simplification keep tables about the constraints, which a round would outdate.
Inprocessor::Inprocessor(Kernel& kernel, RootSimplifier& root_simplifier)
    : kernel_(kernel), root_simplifier_(root_simplifier),
      enabled_(kernel.settings.inprocessing && kernel.settings.extended_resolution != Switch::on &&
               kernel.settings.lazy_simplification != Switch::on),
      pause_(kernel.settings.tuning.inprocess_ticks) {}

bool Inprocessor::tidy() {
    while (kernel_.settle_at_root() && root_simplifier_.has_new_fixed_literals()) {
        root_simplifier_.simplify();
    }
    return !kernel_.refuted();
}

void Inprocessor::run() {
    ++kernel_.statistics.inprocessings;
    const std::uint64_t percent =
        std::max(kernel_.statistics.ticks - last_round_, kernel_.settings.tuning.least_inprocess_effort) / 100;
    if (kernel_.settle_at_root()) {
        failed_literals_.run(probing_effort * percent);
    }
    if (tidy()) {
        substitution_.run();
    }
    if (kernel_.settle_at_root()) {
        vivifier_.run(true, learned_vivification_effort * percent);
    }
    if (kernel_.settle_at_root()) {
        vivifier_.run(false, given_vivification_effort * percent);
    }
    if (eliminates_ && tidy()) {
        eliminate(elimination_effort * percent);
    }
    last_round_ = kernel_.statistics.ticks;
    conflicts_ = kernel_.statistics.conflicts;
    pause_ += kernel_.settings.tuning.inprocess_ticks;
}

void Inprocessor::eliminate(std::uint64_t ticks) {
    if (idle_rounds_ > 0) {
        --idle_rounds_;
        return;
    }
    const std::uint64_t before = kernel_.statistics.eliminated_variables;
    if (Eliminator(kernel_, growth_).run(ticks)) {
        growth_ = std::min(std::max(2 * growth_, 1U), most_growth);
    }
    idle_rounds_ = kernel_.statistics.eliminated_variables == before ? idle_rounds_after_failure : 0;
}

void Inprocessor::subsume(std::uint64_t ticks) {
    Occurrences occurrences(kernel_);
    occurrences.subsume(kernel_.statistics.ticks + ticks);
    kernel_.database.collect();
}

void Inprocessor::presolve(std::uint64_t ticks) {
    if (tidy()) {
        substitution_.run();
    }
    if (tidy()) {
        subsume(ticks / 3);
    }
    if (kernel_.settle_at_root()) {
        failed_literals_.run(2 * ticks / 3);
    }
    if (tidy()) {
        substitution_.run();
    }
    tidy();
}

Remainder Inprocessor::remainder() const {
    Remainder remainder;
    Formula& formula = remainder.formula;
    formula.variable_count = formula.first_helper = kernel_.trail.variable_count();
    for (Var var = 0; var < formula.variable_count; ++var) {
        remainder.representatives.push_back(substitution_.representative(Lit::positive(var)));
    }
    const Database& database = kernel_.database;
    database.arena().for_each([&](Ref ref) {
        const Constraint& constraint = database[ref];
        if (constraint.learned || remainder.representative(constraint[0]) != constraint[0] ||
            remainder.representative(constraint[1]) != constraint[1]) {
            return;
        }
        if (constraint.is_clause()) {
            formula.clauses.add(constraint.literals(), constraint.id);
        } else {
            database.read(ref, formula.inequalities.emplace_back());
            normalise(formula.inequalities.back());
        }
    });
    return remainder;
}

} // namespace ratchet
