#pragma once

#include "api/options.hpp"
#include "api/schedule/exchange.hpp"
#include "pb/fractional_guide.hpp"
#include "pb/strategy_counts.hpp"
#include "pb/symmetry/breaking.hpp"

namespace ratchet {

/// What the members of one portfolio hold once between them. Any thread may use it.
class Commons {
public:
    /// All must outlive this.
    Commons(const Formula& given_formula, const Options& given_options, Exchange& given_exchange,
            bool breaks_symmetries);

    const Formula& formula;
    const std::uint64_t formula_size;
    const Options& options;
    Exchange& exchange;
    /// Of what is learned without symmetry breaking.
    const Basis basis;
    /// Of all the turns that have ended.
    std::atomic<std::uint64_t> ticks = 0;

    /// Null until it is due. The first to ask then looks for the symmetries, and the others do not wait for that.
    const SymmetryBreaking* symmetry_breaking(StrategyCounts& counts, const std::atomic<bool>* stop);

    void set_guide(const FractionalGuide& guide);
    [[nodiscard]] FractionalGuide guide() const;

private:
    /// Absent for never.
    std::optional<std::uint64_t> symmetry_due_;
    std::mutex symmetry_mutex_;
    std::optional<SymmetryBreaking> symmetry_breaking_;
    mutable std::mutex guide_mutex_;
    FractionalGuide guide_;
};

} // namespace ratchet
