#pragma once

#include "core/model/random.hpp"
#include "pb/local/landscape.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// Local search with dynamic weights, after NuWLS and NuPBO (Chu, Cai, Luo and others 2023). It flips
/// the best of a sample of the gainful variables. Where there is none, the broken constraints gain
/// weight until there is. It starts from the incumbent, and goes back there when it has had no luck.
///
/// It can prove only a solution that pays nothing optimal, and never refutes.
class LocalSearch final : public Strategy {
public:
    explicit LocalSearch(const Context& context);

    bool advance(Budget budget) override;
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
    Random random_;
    Landscape landscape_;
    /// When each variable was last flipped; the older wins a tie.
    std::vector<std::uint64_t> flipped_at_;
    std::uint64_t solutions_seen_ = 0;
    /// In the landscape's units.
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
