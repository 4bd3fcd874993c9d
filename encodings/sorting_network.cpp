// The encoding by sorting networks (Eén and Sörensson 2006): one odd-even merge sorter (Batcher 1968) for each bit of
// the coefficients, with every second output carried into the next. The base is always 2, where the paper searches for
// a mixed radix. Comparators imply upwards only, and outputs past the first bound are left out, as in cardinality
// networks (Asín, Nieuwenhuis, Oliveras and Rodríguez-Carbonell 2011). Propagation is arc consistent if every
// coefficient is 1.

#include "encodings/sorting_network.hpp"

#include "encodings/binary_number.hpp"

namespace ratchet {

namespace {

/// Wire i is implied by more than i true inputs.
using Wires = std::vector<Lit>;

Wires every_second(const Wires& wires, std::size_t first) {
    Wires chosen;
    for (std::size_t index = first; index < wires.size(); index += 2) {
        chosen.push_back(wires[index]);
    }
    return chosen;
}

/// Appends the larger of the two, and the smaller too if `limit` leaves room for it.
void compare(Lit a, Lit b, Wires& sorted, std::size_t limit, ClauseSink& sink) {
    sorted.push_back(sink.add_variable());
    sink.add({~a, sorted.back()});
    sink.add({~b, sorted.back()});
    if (sorted.size() < limit) {
        sorted.push_back(sink.add_variable());
        sink.add({~a, ~b, sorted.back()});
    }
}

// These two return the first `limit` wires, or nonsense once the sink refuses. Each call halves its
// input, so the recursion is shallow.

Wires merge(Wires left, Wires right, std::size_t limit, ClauseSink& sink) {
    left.resize(std::min(left.size(), limit));
    right.resize(std::min(right.size(), limit));
    if (left.empty() || right.empty() || !sink.affords(3 * ((left.size() + right.size()) / 2))) {
        return left.empty() ? right : left;
    }
    Wires sorted;
    if (left.size() + right.size() == 2) {
        compare(left.front(), right.front(), sorted, limit, sink);
        return sorted;
    }
    const Wires even = merge(every_second(left, 0), every_second(right, 0), limit / 2 + 1, sink);
    const Wires odd = merge(every_second(left, 1), every_second(right, 1), limit / 2, sink);
    sorted.push_back(even.front());
    for (std::size_t index = 0; sorted.size() < limit && index < std::max(odd.size(), even.size() - 1); ++index) {
        if (index < odd.size() && index + 1 < even.size()) {
            compare(odd[index], even[index + 1], sorted, limit, sink);
        } else {
            sorted.push_back(index < odd.size() ? odd[index] : even[index + 1]);
        }
    }
    return sorted;
}

Wires sort(std::span<const Lit> inputs, std::size_t limit, ClauseSink& sink) {
    if (inputs.size() <= 1 || !sink.affords(0)) {
        return {inputs.begin(), inputs.end()};
    }
    Wires left = sort(inputs.first(inputs.size() / 2), limit, sink);
    Wires right = sort(inputs.subspan(inputs.size() / 2), limit, sink);
    return merge(std::move(left), std::move(right), limit, sink);
}

/// Implied when the first false wire follows an odd number of true ones. A wire that is true without
/// cause can clear this digit only by raising a carry, so the digits never spell less than the sum.
Lit odd_count(const Wires& sorted, ClauseSink& sink) {
    if (sorted.size() <= 1) {
        return sorted.empty() ? Lit() : sorted.front();
    }
    const Lit odd = sink.add_variable();
    for (std::size_t index = 0; index < sorted.size(); index += 2) {
        sink.add({~sorted[index], index + 1 < sorted.size() ? sorted[index + 1] : Lit(), odd});
    }
    return odd;
}

} // namespace

bool SortingNetwork::at_most(const Integer& bound, ClauseSink& sink) {
    if (top_.empty() && !build(bound, sink)) {
        return false;
    }
    const auto steps = static_cast<std::size_t>((bound / top_unit_).to_int64());
    if (steps < top_.size()) {
        sink.add({~top_[steps]});
    }
    return limit_digits(digits_, bound, steps > 0 ? top_[steps - 1] : Lit(), sink);
}

bool SortingNetwork::build(Integer bound, ClauseSink& sink) {
    const auto columns = bit_columns(terms_, sink);
    if (!columns) {
        return false;
    }
    for (std::size_t place = 0; place < columns->size(); ++place) {
        if (place > 0) {
            digits_.push_back(odd_count(top_, sink));
            top_unit_ *= 2;
            bound /= 2;
        }
        // The last wire that is kept would break the bound by itself.
        const auto limit = static_cast<std::size_t>(std::min(bound, Integer(std::int64_t{UINT32_MAX})).to_int64()) + 1;
        top_ = merge(sort((*columns)[place], limit, sink), every_second(top_, 1), limit, sink);
        if (!sink.affords(top_.size() / 2 + storage_cost(bound))) {
            return false;
        }
        if (top_.size() == limit && place + 1 < columns->size()) {
            sink.add({~top_.back()});
        }
    }
    return true;
}

} // namespace ratchet
