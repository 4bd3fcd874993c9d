#pragma once

#include "pb/incumbent.hpp"

#include <chrono>
#include <compare>
#include <condition_variable>
#include <deque>
#include <map>
#include <memory>
#include <mutex>

namespace ratchet {

/// What a lemma follows from, beside the cost of the best solution. Both parts are fingerprints.
struct Basis {
    /// The presolved formula, which also gives the variables their meaning.
    std::uint64_t formula = 0;
    /// 0 for none.
    std::uint64_t symmetry_breaking = 0;

    /// Whether a search on this basis may use a lemma from the other.
    [[nodiscard]] bool admits(const Basis& other) const {
        return formula == other.formula &&
               (other.symmetry_breaking == 0 || other.symmetry_breaking == symmetry_breaking);
    }
    auto operator<=>(const Basis&) const = default;
};

/// What the searches of one problem tell each other, whether they take turns on a thread, run side by side or
/// are reached through another machine. Any thread may call any method.
///
/// A bound or a lemma need only hold for the solutions that beat the best one here. So whoever posts one must
/// first have posted the solution that it relies on.
class Exchange {
public:
    struct Best {
        /// Of the formula before presolve.
        Assignment values;
        Integer cost;
        /// With static storage.
        std::string_view finder;
    };
    struct Bounds {
        std::shared_ptr<const Best> best{};
        std::optional<Integer> lower{};
        /// Nothing beats `best`; without one, there is no solution.
        bool are_final = false;

        /// Takes whatever is better in the other, and says whether anything was.
        bool improve(const Bounds& other);
    };
    /// Fixed literals, as clauses of one literal, or else learned clauses.
    struct Lemmas {
        Basis basis;
        ClauseList clauses;
        std::size_t author = 0;
    };
    /// A party's name, and its place in the reading.
    struct Subscription {
        std::size_t name = 0;
        std::size_t units_read = 0;
        std::uint64_t clauses_read = 0;
    };

    /// Keeps whatever is better than it has.
    void post(const Bounds& bounds);
    [[nodiscard]] Bounds bounds() const;
    /// Returns early if the bounds are final, or if there is a solution that the incumbent lacks.
    void wait_for_better(const Incumbent& incumbent, std::chrono::milliseconds longest) const;

    /// Posts the incumbent's solution, if it is the best.
    void offer(const Incumbent& incumbent, std::string_view finder);
    /// Leaves both sides with the better of each bound. `is_final` and the result say that nothing beats them.
    bool trade(Incumbent& incumbent, bool is_final);

    [[nodiscard]] Subscription subscribe();
    /// Returns those that are new.
    std::vector<Lit> post_units(const Subscription& author, Basis basis, std::span<const Lit> units);
    void post_clauses(const Subscription& author, Basis basis, ClauseList clauses);
    /// What the others have posted since the last call: every unit, and then the latest clauses.
    [[nodiscard]] std::vector<std::shared_ptr<const Lemmas>> read(Subscription& reader) const;

private:
    [[nodiscard]] bool beats(const Incumbent& incumbent) const;

    mutable std::mutex mutex_;
    mutable std::condition_variable improved_;
    Bounds bounds_;
    std::size_t subscriptions_ = 0;
    std::vector<std::shared_ptr<const Lemmas>> units_;
    /// By literal.
    std::map<Basis, std::vector<bool>> is_fixed_;
    std::deque<std::shared_ptr<const Lemmas>> clauses_;
    std::uint64_t clauses_dropped_ = 0;
};

} // namespace ratchet
