#pragma once

#include "api/schedule/lemma_board.hpp"
#include "pb/incumbent.hpp"

#include <chrono>
#include <condition_variable>
#include <memory>
#include <mutex>

namespace ratchet {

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

    /// Keeps whatever is better than it has.
    void post(const Bounds& bounds);
    [[nodiscard]] Bounds bounds() const;
    /// Returns early if the bounds are final, or if there is a solution that the incumbent lacks.
    void wait_for_better(const Incumbent& incumbent, std::chrono::milliseconds longest) const;

    /// Posts the incumbent's solution, if it is the best.
    void offer(const Incumbent& incumbent, std::string_view finder);
    /// Leaves both sides with the better of each bound. `is_final` and the result say that nothing beats them.
    bool trade(Incumbent& incumbent, bool is_final);

    LemmaBoard lemmas;

private:
    [[nodiscard]] bool beats(const Incumbent& incumbent) const;

    mutable std::mutex mutex_;
    mutable std::condition_variable improved_;
    Bounds bounds_;
};

} // namespace ratchet
