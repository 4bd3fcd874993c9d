#pragma once

#include "core/util/random.hpp"
#include "pb/local/local_search_state.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Weighting local search for clauses and inequalities.
class LocalSearch final : public Strategy {
public:
    explicit LocalSearch(const Context& context, Terminator* stop = nullptr);

    bool advance(Budget budget) override;
    /// The first run of the new call starts with the hard constraints' weights from the last.
    bool resume() override;
    [[nodiscard]] std::uint64_t ticks() const override;

private:
    [[nodiscard]] bool is_better(Var candidate, std::optional<Var> best) const;
    [[nodiscard]] std::uint64_t patience() const;
    [[nodiscard]] bool is_tabu(Var var) const;
    void restart();
    std::optional<Var> choose();
    std::optional<Var> escape();
    void note_if_best();
    void report_best();

    Incumbent& incumbent_;
    StrategyCounts& counts_;
    const Tuning& tuning_;
    Random random_;
    LocalSearchState state_;
    LocalSearchState::HardWeights kept_weights_;
    /// Of the states of earlier calls.
    std::uint64_t past_work_ = 0;
    /// When each variable was last flipped; the older wins a tie.
    std::vector<std::uint64_t> flipped_at_;
    std::uint64_t version_seen_ = 0;
    /// In the state's units.
    std::optional<double> best_cost_;
    /// Undoing these gives the best assignment, so that none is copied on the way down. Absent if it is reported.
    std::optional<std::vector<Var>> flips_since_best_;
    std::uint64_t first_patience_;
    std::uint64_t restart_at_ = 0;
    std::uint64_t steps_ = 0;
    std::uint64_t style_ = 0;
    std::uint32_t tenure_ = 0;
    std::uint64_t looked_at_ = 0;
    std::uint64_t restarts_ = 0;
};

} // namespace ratchet
