#pragma once

#include "core/store/trail.hpp"
#include "core/util/prefault.hpp"

#include <vector>

namespace ratchet {

/// The VSIDS scores, with a heap of the open variables.
class ActivityHeap {
public:
    void reserve(Var variables, Terminator* stop) {
        reserve_mapped(scores_, variables, stop);
        reserve_mapped(positions_, variables, stop);
        reserve_mapped(heap_, variables, stop);
    }
    void resize(Var variables);
    [[nodiscard]] Var size() const { return static_cast<Var>(scores_.size()); }

    void insert(Var var) {
        if (positions_[var] == absent) {
            positions_[var] = static_cast<std::uint32_t>(heap_.size());
            heap_.push_back(var);
            rise(var);
        }
    }
    void bump(Var var);
    /// Makes all earlier bumps count for less than the next.
    void decay(double factor);

    /// The open variable with the highest score, as a positive literal; absent if there is none.
    Lit best(const Trail& trail);
    [[nodiscard]] double score(Var var) const { return scores_[var]; }

private:
    static constexpr std::uint32_t absent = UINT32_MAX;

    [[nodiscard]] bool outranks(Var a, Var b) const {
        return scores_[a] > scores_[b] || (scores_[a] == scores_[b] && a < b);
    }
    void place(Var var, std::uint32_t position) {
        heap_[position] = var;
        positions_[var] = position;
    }
    void rise(Var var);
    void pop();

    std::vector<double> scores_;
    std::vector<std::uint32_t> positions_;
    std::vector<Var> heap_;
    double increment_ = 1;
};

} // namespace ratchet
