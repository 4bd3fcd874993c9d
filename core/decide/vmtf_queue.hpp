#pragma once

#include "core/store/trail.hpp"
#include "core/util/prefault.hpp"

#include <vector>

namespace ratchet {

/// The VMTF decision queue.
class VmtfQueue {
public:
    /// New variables go to the front, the lowest first.
    void reserve(Var variables, Terminator* stop) {
        reserve_mapped(links_, variables, stop);
        reserve_mapped(stamps_, variables, stop);
    }
    void resize(Var variables);

    void unassigned(Var var) {
        if (stamps_[var] > cursor_stamp_) {
            move_cursor(var);
        }
    }
    /// Keeps the variables' order among themselves.
    void bump(std::span<const Var> variables, const Trail& trail);
    /// For after a time in which unassigned() was not called.
    void rewind();

    /// The open variable nearest the front, as a positive literal; absent if there is none.
    Lit best(const Trail& trail);
    [[nodiscard]] std::uint64_t stamp(Var var) const { return stamps_[var]; }

private:
    static constexpr Var none = UINT32_MAX;
    struct Link {
        Var older = none;
        Var newer = none;
    };

    void move_cursor(Var var) {
        cursor_ = var;
        cursor_stamp_ = stamps_[var];
    }
    void push_front(Var var);

    std::vector<Link> links_;
    std::vector<std::uint64_t> stamps_;
    std::vector<std::pair<std::uint64_t, Var>> by_stamp_;
    Var front_ = none;
    Var cursor_ = none;
    std::uint64_t cursor_stamp_ = 0;
    std::uint64_t clock_ = 0;
};

} // namespace ratchet
