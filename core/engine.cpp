#include "core/engine.hpp"

#include "core/search/search.hpp"

namespace ratchet {

void Door::prepare_change() {
    if (keeps_trail_) {
        ++search_.kernel().statistics.injections;
    } else {
        search_.kernel().backjump(0);
    }
}

void Door::add_clause(std::span<const Lit> literals, ConstraintId id) {
    prepare_change();
    search_.kernel().add_clause(literals, id);
}

void Door::add(Inequality inequality) {
    prepare_change();
    search_.kernel().add(inequality);
}

BoundHandle Door::add_bound(Inequality inequality) {
    prepare_change();
    return BoundHandle{search_.kernel().pin(std::move(inequality))};
}

void Door::tighten(BoundHandle bound, const Integer& degree, ConstraintId id) {
    prepare_change();
    search_.kernel().tighten(static_cast<std::size_t>(bound), degree, id);
}

void Door::prefer(std::span<const Lit> literals) {
    for (const Lit lit : literals) {
        search_.kernel().brancher.phases().prefer(lit);
    }
}

void Door::guide_by(const Assignment& solution) {
    Phases& phases = search_.kernel().brancher.phases();
    for (Var var = 0; var < solution.size(); ++var) {
        phases.prefer(solution.literal(var));
    }
    phases.follow_preferences();
}

void Door::decide_first(std::span<const Lit> literals, std::uint32_t conflicts) {
    search_.undo_decisions();
    search_.kernel().brancher.decide_first(literals, conflicts);
}

Assignment Door::model() const {
    const Trail& trail = search_.kernel().trail;
    Assignment values(trail.variable_count());
    for (std::uint32_t position = 0; position < trail.size(); ++position) {
        values.make_true(trail[position]);
    }
    return values;
}

std::span<const Lit> Door::fixed() const {
    return search_.kernel().trail.fixed();
}

const Statistics& Door::statistics() const {
    return search_.kernel().statistics;
}

const Trail& GrayBox::trail() const {
    return search_.kernel().trail;
}

std::uint32_t GrayBox::assumption_levels() const {
    return search_.assumptions().levels();
}

void GrayBox::assume_decisions_up_to(std::uint32_t level) {
    search_.assumptions().adopt_decisions(level);
}

void GrayBox::replace_assumptions(std::size_t kept, std::span<const Lit> more) {
    search_.replace_assumptions(kept, more);
}

void GrayBox::pause() {
    search_.pause();
}

Engine::Engine(const SearchSettings& settings, Proof* proof) : Engine(std::make_unique<Search>(settings, proof)) {}

Engine::Engine(std::unique_ptr<Search> search) : Door(*search, false), owned_(std::move(search)) {}

Engine::~Engine() = default;

Var Engine::add_variables(Var count) {
    return search_.kernel().add_variables(count);
}

bool Engine::load(const Formula& formula, const std::atomic<bool>* stop) {
    const auto stopped = [stop] { return stop != nullptr && stop->load(std::memory_order_relaxed); };
    add_variables(formula.variable_count);
    for (std::size_t index = 0; index < formula.clauses.size() && !stopped(); ++index) {
        add_clause(formula.clauses[index], formula.clauses.id(index));
    }
    for (std::size_t index = 0; index < formula.inequalities.size() && !stopped(); ++index) {
        add(formula.inequalities[index]);
    }
    return !stopped();
}

Outcome Engine::solve(std::span<const Lit> assumptions, Budget budget, Listener* listener) {
    return search_.solve(assumptions, budget, listener);
}

std::span<const Lit> Engine::core() const {
    return search_.core();
}

} // namespace ratchet
