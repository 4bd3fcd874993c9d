#pragma once

#include "api/library/brake.hpp"
#include "api/library/lasting_search.hpp"

namespace ratchet {

/// What one call to solve leaves to the next.
struct Memory {
    /// Null unless the solver is incremental.
    std::unique_ptr<LastingSearch> search;
    std::optional<Assignment> solution;
    /// The slices that the lasting search gets for each of a fresh run's. It follows which of them finishes.
    double trust = 1;
};

/// One call to solve. The last solution is tried first, and then the lasting search. If that takes long, it
/// goes on in turns with a fresh Run, which has presolve and all the strategies, since nothing that it derives
/// need outlive the call.
class Call final : private Observer {
public:
    /// Either may be empty. Neither throws.
    struct Hooks {
        std::function<void(const RunResult&)> on_solution;
        std::function<void(const RunResult&)> lazy;
    };

    Call(const Problem& problem, const Options& options, std::span<const Lit> assumptions, const Hooks& hooks,
         Memory& memory, Brake& brake);

    RunResult solve();
    /// If it was unsatisfiable.
    [[nodiscard]] const std::vector<Lit>& core() const { return core_; }

private:
    [[nodiscard]] Integer turned(const Integer& cost) const { return problem_.turned(cost); }
    [[nodiscard]] bool is_decided() const {
        return is_refuted_ || (target_ && lower_bound_ && *lower_bound_ >= *target_);
    }
    [[nodiscard]] bool is_over() const { return is_decided() || brake_.is_interrupted(); }
    [[nodiscard]] RunResult standing(std::optional<Solution> solution) const;
    void raise(const std::optional<Integer>& bound);

    std::optional<Integer> price_of(Assignment& values) const;
    bool judge(Assignment values);
    void search_on(double slices);
    void run_afresh();
    void on_solution(const Solution& solution, std::string_view finder, const Progress& progress) override;
    void on_progress(const Progress& progress) override;

    const Problem& problem_;
    const Options& options_;
    std::span<const Lit> assumptions_;
    const Hooks& hooks_;
    Memory& memory_;
    Brake& brake_;
    const LastingSearch::Judge judge_;

    std::optional<Solution> best_;
    // These two are to be minimised. A better solution costs less than the target.
    std::optional<Integer> target_;
    std::optional<Integer> lower_bound_;
    bool is_refuted_ = false;
    std::vector<Lit> core_;
    /// Slices owed to the lasting search.
    double credit_ = 0;
    bool lasting_search_decided_ = false;
    /// The fresh run's best solution has been rejected, this many slices ago.
    std::optional<std::uint64_t> misled_for_;
    std::uint64_t patience_ = 8;
    std::uint64_t solutions_ = 0;
    std::uint64_t fresh_runs_ = 0;
    std::map<std::string_view, std::uint64_t> fresh_counts_;
};

} // namespace ratchet
