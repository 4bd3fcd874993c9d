#pragma once

#include "api/schedule/portfolio.hpp"

namespace ratchet {

/// Takes a formula through the stages that the options ask for: a short opening search, presolve, and
/// then a portfolio on what is left.
class Optimiser {
public:
    /// All must outlive this, which must in turn outlive any use of the incumbent's values().
    Optimiser(Incumbent& incumbent, const Options& options, Proof* proof, Occasion occasion = Occasion::main);

    /// Works for about a slice, or presolves. True when nothing beats the incumbent.
    bool advance(const std::atomic<bool>* stop);

    [[nodiscard]] std::uint64_t ticks() const { return past_ticks_ + (portfolio_ ? portfolio_->ticks() : 0); }
    [[nodiscard]] Statistics statistics() const;
    [[nodiscard]] const StrategyCounts& counts() const { return counts_; }

private:
    void start(Occasion occasion, Proof* proof);
    bool reduce(const std::atomic<bool>* stop);
    NeighbourhoodSearch::Attempt solve_neighbourhood(Incumbent& local, Budget budget);

    Incumbent& incumbent_;
    const Options& options_;
    Proof* proof_;
    Occasion occasion_;
    StrategyCounts counts_;
    /// Of the engines that are gone.
    Statistics past_statistics_;
    std::uint64_t past_ticks_ = 0;
    /// The ticks after which to presolve; absent if that is done or not wanted.
    std::optional<std::uint64_t> presolve_due_;
    std::optional<Reduction> reduction_;
    std::unique_ptr<Proof> stage_proof_;
    std::optional<Portfolio> portfolio_;
};

} // namespace ratchet
