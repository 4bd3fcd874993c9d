// VSIDS (Moskewicz, Madigan, Zhao, Zhang and Malik 2001) in the exponential form of MiniSat (Eén and Sörensson 2003). A
// variable's score is a fading count of the conflicts that it took part in. Instead of decaying every score at each
// conflict, the increment grows, and all are scaled down before it overflows. The heap holds every open variable, and
// drops assigned ones only when they reach the top. Ties go to the lower variable, so the search starts in the order of
// the input.

#include "core/decide/activity_heap.hpp"

namespace ratchet {

namespace {
constexpr double rescale_above = 1e150;
} // namespace

void ActivityHeap::resize(Var variables) {
    const auto first_new = static_cast<Var>(scores_.size());
    scores_.resize(variables, 0);
    positions_.resize(variables, absent);
    for (Var var = first_new; var < variables; ++var) {
        insert(var);
    }
}

void ActivityHeap::bump(Var var) {
    scores_[var] += increment_;
    if (positions_[var] != absent) {
        rise(var);
    }
}

void ActivityHeap::decay(double factor) {
    increment_ /= factor;
    if (increment_ > rescale_above) {
        for (double& score : scores_) {
            score /= rescale_above;
        }
        increment_ /= rescale_above;
    }
}

Lit ActivityHeap::best(const Trail& trail) {
    while (!heap_.empty() && !trail.is_open(heap_.front())) {
        pop();
    }
    return heap_.empty() ? Lit() : Lit::positive(heap_.front());
}

void ActivityHeap::rise(Var var) {
    std::uint32_t position = positions_[var];
    while (position > 0 && outranks(var, heap_[(position - 1) / 2])) {
        place(heap_[(position - 1) / 2], position);
        position = (position - 1) / 2;
    }
    place(var, position);
}

void ActivityHeap::pop() {
    positions_[heap_.front()] = absent;
    const Var last = heap_.back();
    heap_.pop_back();
    const auto size = static_cast<std::uint32_t>(heap_.size());
    if (size == 0) {
        return;
    }
    std::uint32_t position = 0;
    for (std::uint32_t child = 1; child < size; child = 2 * position + 1) {
        if (child + 1 < size && outranks(heap_[child + 1], heap_[child])) {
            ++child;
        }
        if (!outranks(heap_[child], last)) {
            break;
        }
        place(heap_[child], position);
        position = child;
    }
    place(last, position);
}

} // namespace ratchet
