#pragma once

#include "core/store/trail.hpp"

#include <algorithm>
#include <vector>

namespace ratchet {

/// The literals that are decided before any other, in order. One that is already true takes no
/// level, and a change of assumptions keeps the levels of the part that stays the same.
class Assumptions {
public:
    explicit Assumptions(const Trail& trail) : trail_(trail) {}

    /// One that was dropped is absent.
    [[nodiscard]] std::span<const Lit> all() const { return literals_; }

    /// Keeps the first `kept` and appends `more`. The caller must backjump to the level returned.
    [[nodiscard]] std::uint32_t replace(std::size_t kept, std::span<const Lit> more) {
        catch_up();
        literals_.resize(kept);
        literals_.insert(literals_.end(), more.begin(), more.end());
        deciders_.erase(std::lower_bound(deciders_.begin(), deciders_.end(), kept), deciders_.end());
        satisfied_ = std::min(satisfied_, kept);
        return static_cast<std::uint32_t>(deciders_.size());
    }

    /// Makes assumptions of the decisions up to a level. All assumptions must be true.
    void adopt_decisions(std::uint32_t level) {
        while (levels() < level) {
            deciders_.push_back(literals_.size());
            literals_.push_back(trail_.decision(levels()));
        }
        satisfied_ = literals_.size();
    }

    /// The first assumption that is not true; absent if all are. If it is open the caller must decide it.
    Lit next() {
        catch_up();
        while (satisfied_ < literals_.size() &&
               (!literals_[satisfied_].exists() || trail_.is_true(literals_[satisfied_]))) {
            ++satisfied_;
        }
        if (satisfied_ == literals_.size()) {
            return {};
        }
        if (trail_.is_open(literals_[satisfied_])) {
            deciders_.push_back(satisfied_);
        }
        return literals_[satisfied_];
    }
    /// Whether the first `count` are all true.
    bool hold_up_to(std::size_t count) {
        catch_up();
        while (satisfied_ < count && trail_.is_true(literals_[satisfied_])) {
            ++satisfied_;
        }
        return satisfied_ >= count;
    }

    /// The number of levels that the first `count` have opened.
    std::uint32_t levels_of(std::size_t count) {
        catch_up();
        return static_cast<std::uint32_t>(std::lower_bound(deciders_.begin(), deciders_.end(), count) -
                                          deciders_.begin());
    }

    /// Gives up the false one that next() has just returned.
    void drop_next() { literals_[satisfied_] = Lit(); }
    /// How many of the first assumptions were true at the last call of next().
    [[nodiscard]] std::size_t satisfied() const { return satisfied_; }

    /// The number of levels that assumptions have opened.
    std::uint32_t levels() {
        catch_up();
        return static_cast<std::uint32_t>(deciders_.size());
    }

private:
    /// Backjumps are noticed late: no level is opened without a call of next() before it.
    void catch_up() {
        if (deciders_.size() > trail_.level()) {
            satisfied_ = deciders_[trail_.level()];
            deciders_.resize(trail_.level());
        }
    }

    const Trail& trail_;
    std::vector<Lit> literals_;
    /// For each level that an assumption opened, its index.
    std::vector<std::size_t> deciders_;
    std::size_t satisfied_ = 0;
};

} // namespace ratchet
