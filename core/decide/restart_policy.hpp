#pragma once

#include "core/search/settings.hpp"
#include "core/store/statistics.hpp"

namespace ratchet {

/// Says when to restart, to rephase, and to switch between focused and stable phases.
class RestartPolicy {
public:
    RestartPolicy(const Statistics& statistics, const Tuning& tuning)
        : statistics_(statistics), tuning_(tuning), next_rephase_(tuning.rephase_interval) {}

    void on_conflict(std::uint32_t glue) {
        recent_glue_.add(glue);
        usual_glue_.add(glue);
        ++conflicts_since_restart_;
    }

    [[nodiscard]] bool stable() const { return stable_; }

    [[nodiscard]] bool restart_due() const {
        if (stable_) {
            return conflicts_since_restart_ >= std::uint64_t{tuning_.stable_restart_interval} * stretch_;
        }
        return conflicts_since_restart_ >= 2 && recent_glue_.value() > tuning_.restart_margin * usual_glue_.value();
    }
    void restarted();

    [[nodiscard]] bool switch_due() const {
        return switches_ == 0 ? statistics_.conflicts >= tuning_.first_phase : statistics_.ticks >= phase_end_;
    }
    void switch_phase();

    [[nodiscard]] bool rephase_due() const { return statistics_.conflicts >= next_rephase_; }
    void rephased() { next_rephase_ = statistics_.conflicts + tuning_.rephase_interval * (statistics_.rephases + 1); }

private:
    /// An exponential moving average that starts as the plain mean, so its first values have no bias.
    class Average {
    public:
        explicit Average(double window) : window_(window) {}
        void add(double sample) {
            count_ += count_ < window_ ? 1 : 0;
            value_ += (sample - value_) / count_;
        }
        [[nodiscard]] double value() const { return value_; }

    private:
        double window_;
        double count_ = 0;
        double value_ = 0;
    };

    const Statistics& statistics_;
    const Tuning& tuning_;
    Average recent_glue_{tuning_.recent_glue_window};
    Average usual_glue_{tuning_.usual_glue_window};
    std::uint64_t conflicts_since_restart_ = 0;
    std::uint64_t round_ = 1;
    std::uint64_t stretch_ = 1;
    bool stable_ = false;
    std::uint64_t switches_ = 0;
    std::uint64_t first_phase_ticks_ = 0;
    std::uint64_t phase_end_ = 0;
    std::uint64_t next_rephase_;
};

} // namespace ratchet
