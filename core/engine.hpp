#pragma once

#include "core/model/assignment.hpp"
#include "core/model/formula.hpp"
#include "core/search/settings.hpp"
#include "core/store/statistics.hpp"

#include <atomic>
#include <memory>
#include <span>

// The core's two doors. Nothing above the core reaches the search in any other way.

namespace ratchet {

class Proof;
class Search;
class Trail;

enum class Outcome {
    /// The budget ran out or the search was stopped. The same call again goes on where it was.
    unfinished,
    satisfiable,
    unsatisfiable,
};

struct Budget {
    std::uint64_t ticks = UINT64_MAX;
    /// May be set from any thread.
    const std::atomic<bool>* stop = nullptr;
};

/// Names a constraint that is never deleted and whose degree its owner raises.
enum class BoundHandle : std::size_t {};

/// What may be done to the constraints and the heuristics, through either door.
/// An inequality must be normalised. An id is the constraint's number in the proof, if there is one.
class Door {
public:
    Door(const Door&) = delete;
    Door& operator=(const Door&) = delete;

    void add_clause(std::span<const Lit> literals, ConstraintId id = no_id);
    void add(Inequality inequality);
    /// The degree must be positive.
    BoundHandle add_bound(Inequality inequality);
    /// Raises the degree in place: memory does not grow with the number of calls.
    void tighten(BoundHandle bound, const Integer& degree, ConstraintId id = no_id);

    /// Decisions on these variables start from these values.
    void prefer(std::span<const Lit> literals);
    /// Draws the search towards a solution, and goes on doing so.
    void guide_by(const Assignment& solution);
    /// Restarts, and decides these literals before all others during the next `conflicts` conflicts.
    void decide_first(std::span<const Lit> literals, std::uint32_t conflicts);

    /// After Outcome::satisfiable or in Listener::on_model, and before any change.
    [[nodiscard]] Assignment model() const;
    /// The literals known to be true in every model. Valid until the next change or search.
    [[nodiscard]] std::span<const Lit> fixed() const;
    [[nodiscard]] const Statistics& statistics() const;

protected:
    Door(Search& search, bool keeps_trail) : search_(search), keeps_trail_(keeps_trail) {}
    ~Door() = default;

    Search& search_;

private:
    void prepare_change();

    bool keeps_trail_;
};

/// The gray-box door, open only during a call to a Listener. A constraint added here is injected:
/// the search goes back to the lowest level at which it is falsified or implies a literal, no
/// further, and carries on from there.
class GrayBox : public Door {
public:
    explicit GrayBox(Search& search) : Door(search, true) {}

    [[nodiscard]] const Trail& trail() const;

    /// The assumptions take the levels up to this one.
    [[nodiscard]] std::uint32_t assumption_levels() const;
    /// At a model: appends the decisions up to this level to the assumptions, and keeps the trail.
    void assume_decisions_up_to(std::uint32_t level);
    /// Keeps the first assumptions and their levels, and puts `more` after them.
    void replace_assumptions(std::size_t kept, std::span<const Lit> more);

    /// Ends the search with Outcome::unfinished once the listener returns.
    void pause();
};

/// Takes part in a running search.
class Listener {
public:
    virtual ~Listener() = default;

    /// Every variable is assigned. If the listener leaves this model standing, the search returns it.
    virtual void on_model(GrayBox& search) = 0;

    /// The assumptions before this one rule it out. Unless the listener replaces them, the search
    /// returns a core.
    virtual void on_false_assumption(GrayBox& /*search*/, std::size_t /*index*/) {}

    /// Asked once for each search: whether to make the two calls below.
    [[nodiscard]] virtual bool follows_search() const { return false; }
    /// Propagation has ended without a conflict.
    virtual void on_fixpoint(GrayBox& /*search*/) {}
    /// The levels above this one have been undone since the last fixpoint.
    virtual void on_backjump(std::uint32_t /*level*/) {}
};

/// The black-box door: an incremental solver. Adding a constraint returns the search to the root;
/// what it has learned stays.
class Engine : public Door {
public:
    /// The proof, if any, must outlive the engine.
    explicit Engine(const SearchSettings& settings, Proof* proof = nullptr);
    ~Engine();

    /// Returns the first of the new variables. They are numbered consecutively.
    Var add_variables(Var count);
    /// Adds the variables and the constraints to an empty engine. False if `stop` cut that short.
    bool load(const Formula& formula, const std::atomic<bool>* stop = nullptr);

    Outcome solve(std::span<const Lit> assumptions = {}, Budget budget = {}, Listener* listener = nullptr);
    /// After Outcome::unsatisfiable: assumptions that cannot all hold. Empty if none is to blame.
    [[nodiscard]] std::span<const Lit> core() const;

private:
    explicit Engine(std::unique_ptr<Search> search);

    std::unique_ptr<Search> owned_;
};

} // namespace ratchet
