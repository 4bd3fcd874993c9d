#include "pb/local/model_walk.hpp"

namespace ratchet {

namespace {

/// A bold step decides the cheap literals before all others, for this many conflicts.
constexpr std::uint32_t bold_conflicts = 30;
constexpr std::uint32_t bold_percentage = 30;
/// The walk is stuck after this many passes over what is paid for. It then also takes steps that have no aim,
/// and now and then one that costs up to a tenth more than the incumbent.
constexpr std::uint32_t walk_patience = 3;
constexpr std::uint32_t kick_percentage = 30;
constexpr std::uint32_t uphill_percentage = 10;
/// A step gets this part of a slice, beside what it takes to assign everything.
constexpr std::uint64_t steps_per_slice = 20;

} // namespace

ModelWalk::ModelWalk(Engine& engine, const Context& context)
    : engine_(engine), context_(context), random_(context.settings.seed) {
    for (const WeightedLit& term : context.incumbent.objective().terms) {
        cheap_.push_back(~term.literal);
    }
}

bool ModelWalk::advance(Budget budget) {
    const Incumbent& incumbent = context_.incumbent;
    if (!incumbent.exists()) {
        own_ticks_ += budget.ticks;
        return false;
    }
    for (const std::uint64_t end = ticks() + budget.ticks; ticks() < end && !budget.stopped();) {
        if (std::exchange(solutions_seen_, incumbent.solutions()) != incumbent.solutions()) {
            move_to(incumbent.values(), incumbent.cost());
            passes_ = 0;
        }
        step(budget);
    }
    return false;
}

void ModelWalk::move_to(Assignment solution, Integer cost) {
    here_ = std::move(solution);
    cost_ = std::move(cost);
    engine_.guide_by(here_);
    engine_.prefer(cheap_);
    own_ticks_ += here_.size() / 8;
}

/// Absent if nothing is paid for.
Lit ModelWalk::choose_change() {
    if (passes_ > walk_patience && random_.below(100) < kick_percentage) {
        // Few variables are true, and each of those stands for a choice.
        for (int attempt = 0; attempt < 100; ++attempt) {
            if (const Lit lit = here_.literal(random_.below(here_.size())); !lit.negated()) {
                return ~lit;
            }
        }
    }
    const auto holds = [&](Lit lit) { return here_.satisfies(lit); };
    while (!wishes_.empty() && holds(wishes_.back())) {
        wishes_.pop_back();
    }
    if (wishes_.empty()) {
        std::remove_copy_if(cheap_.begin(), cheap_.end(), std::back_inserter(wishes_), holds);
        random_.shuffle(wishes_);
        ++passes_;
        own_ticks_ += cheap_.size() / 8;
    }
    if (wishes_.empty()) {
        return {};
    }
    const Lit wish = wishes_.back();
    wishes_.pop_back();
    return wish;
}

bool ModelWalk::climbs_to(const Integer& cost) {
    const Incumbent& incumbent = context_.incumbent;
    return passes_ > walk_patience && random_.below(100) < uphill_percentage &&
           (cost - incumbent.cost()) * 10 <= incumbent.cost() - incumbent.objective().offset;
}

void ModelWalk::step(Budget budget) {
    Incumbent& incumbent = context_.incumbent;
    own_ticks_ += 10;
    const Lit change = choose_change();
    if (!change.exists()) {
        return;
    }
    std::vector<Lit> first;
    if (random_.below(100) < bold_percentage) {
        first = cheap_;
        random_.shuffle(first);
        std::stable_partition(first.begin(), first.end(), [&](Lit lit) { return here_.satisfies(lit); });
        own_ticks_ += first.size();
    }
    engine_.decide_first(first, bold_conflicts);
    const std::uint64_t limit = budget.ticks / steps_per_slice + incumbent.formula().size();
    if (engine_.solve({&change, 1}, {limit, budget.stop}) != Outcome::satisfiable) {
        return;
    }
    Assignment model = engine_.model();
    Integer cost = incumbent.objective().cost(model);
    own_ticks_ += model.size() + cheap_.size() / 4;
    if (cost < incumbent.cost()) {
        ++context_.counts.walk_improvements;
        incumbent.offer(std::move(model), "walk");
    } else if (cost <= cost_ || climbs_to(cost)) {
        ++context_.counts.walk_steps;
        move_to(std::move(model), std::move(cost));
    }
}

} // namespace ratchet
