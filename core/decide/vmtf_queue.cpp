// Variable move-to-front, or VMTF (Ryan 2004; Biere and Fröhlich 2015). The variables form a doubly linked list, and
// each one that takes part in a conflict moves to the front, with a new time stamp. The next decision is the open
// variable nearest the front. All variables in front of a cursor are assigned, and a backjump moves the cursor by
// comparing stamps, so no operation searches far.

#include "core/decide/vmtf_queue.hpp"

#include <boost/sort/spreadsort/integer_sort.hpp>

namespace ratchet {

void VmtfQueue::resize(Var variables) {
    const auto first_new = static_cast<Var>(links_.size());
    links_.resize(variables);
    stamps_.resize(variables);
    for (Var var = variables; var-- > first_new;) {
        push_front(var);
    }
    rewind();
}

void VmtfQueue::push_front(Var var) {
    links_[var] = {front_, none};
    if (front_ != none) {
        links_[front_].newer = var;
    }
    front_ = var;
    stamps_[var] = ++clock_;
}

void VmtfQueue::bump(std::span<const Var> variables, const Trail& trail) {
    by_stamp_.clear();
    for (const Var var : variables) {
        by_stamp_.emplace_back(stamps_[var], var);
    }
    // A radix sort: on circuits one conflict can involve thousands of variables.
    boost::sort::spreadsort::integer_sort(
        by_stamp_.begin(), by_stamp_.end(), [](const auto& entry, unsigned shift) { return entry.first >> shift; },
        [](const auto& a, const auto& b) { return a.first < b.first; });
    for (const auto& [stamp, var] : by_stamp_) {
        const Link link = links_[var];
        if (link.newer == none) {
            continue;
        }
        if (cursor_ == var) {
            move_cursor(link.newer);
        }
        links_[link.newer].older = link.older;
        if (link.older != none) {
            links_[link.older].newer = link.newer;
        }
        push_front(var);
        if (trail.is_open(var)) {
            move_cursor(var);
        }
    }
}

void VmtfQueue::rewind() {
    if (front_ != none) {
        move_cursor(front_);
    }
}

Lit VmtfQueue::best(const Trail& trail) {
    if (cursor_ == none) {
        return {};
    }
    Var var = cursor_;
    while (!trail.is_open(var) && links_[var].older != none) {
        var = links_[var].older;
    }
    move_cursor(var);
    return trail.is_open(var) ? Lit::positive(var) : Lit();
}

} // namespace ratchet
