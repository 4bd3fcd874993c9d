#pragma once

#include "api/schedule/exchange.hpp"
#include "api/schedule/line_up.hpp"
#include "api/schedule/stage.hpp"

namespace ratchet {

/// Takes a formula through the stages that the options ask for: a short opening search, presolve, and
/// then a portfolio or a team on what is left.
class Optimiser {
public:
    /// All must outlive this, which must in turn outlive any use of the incumbent's values(). Other processes are
    /// met in `exchange`, and not under a proof.
    Optimiser(Incumbent& incumbent, const Options& options, Proof* proof, Occasion occasion = Occasion::main,
              Exchange* exchange = nullptr);

    /// Works for about a slice, or presolves. True when nothing beats the incumbent.
    bool advance(const std::atomic<bool>* stop);
    /// As Stage::wind_up().
    bool wind_up() { return stage_ && stage_->wind_up(); }

    [[nodiscard]] std::uint64_t ticks() const { return past_ticks_ + (stage_ ? stage_->ticks() : 0); }
    [[nodiscard]] Work work() const;

private:
    void start(Occasion occasion, Proof* proof);
    bool reduce(const std::atomic<bool>* stop);

    Incumbent& incumbent_;
    Options options_;
    Proof* proof_;
    Occasion occasion_;
    Exchange own_exchange_;
    Exchange& exchange_;
    /// Of presolve, and of the stages that are gone.
    Work past_work_;
    std::uint64_t past_ticks_ = 0;
    /// The ticks after which to presolve even without a solution; absent if that is done or not wanted.
    std::optional<std::uint64_t> presolve_due_;
    std::optional<Reduction> reduction_;
    std::unique_ptr<Proof> stage_proof_;
    std::unique_ptr<Stage> stage_;
};

} // namespace ratchet
