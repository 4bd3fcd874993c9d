// The adder encoding (Warners 1998). The terms are added in binary, column by column as in Eén and Sörensson (2006), by
// full and half adders, and the digits of the result are compared with the bound. A lower bound only adds a new
// comparison. Propagation is weak, but the size is linear in the bits of the coefficients, so this is what the other
// encodings fall back on.

#include "encodings/adder_network.hpp"

#include "encodings/binary_number.hpp"

#include <bit>

namespace ratchet {

namespace {

constexpr std::size_t full_adder_clauses = 14;

// Each gate takes two inputs or three; the third is then absent, and counts as false.

Lit parity(Lit a, Lit b, Lit c, ClauseSink& sink) {
    const Lit odd = sink.add_variable();
    for (unsigned values = 0; values < (c.exists() ? 8U : 4U); ++values) {
        const auto differs = [values](Lit input, unsigned bit) { return (values & bit) != 0 ? ~input : input; };
        sink.add({differs(a, 1), differs(b, 2), differs(c, 4), std::popcount(values) % 2 != 0 ? odd : ~odd});
    }
    return odd;
}

Lit at_least_two(Lit a, Lit b, Lit c, ClauseSink& sink) {
    const Lit carry = sink.add_variable();
    sink.add({~a, ~b, carry});
    sink.add({a, c, ~carry});
    sink.add({b, c, ~carry});
    if (c.exists()) {
        sink.add({~a, ~c, carry});
        sink.add({~b, ~c, carry});
        sink.add({a, b, ~carry});
    }
    return carry;
}

} // namespace

bool AdderNetwork::at_most(const Integer& bound, ClauseSink& sink) {
    return (!digits_.empty() || build(sink)) && limit_digits(digits_, bound, {}, sink);
}

bool AdderNetwork::build(ClauseSink& sink) {
    auto columns = bit_columns(terms_, sink);
    if (!columns) {
        return false;
    }
    std::vector<Lit> carries;
    for (std::size_t place = 0; place < columns->size() || !carries.empty(); ++place) {
        std::vector<Lit> column = place < columns->size() ? std::move((*columns)[place]) : std::vector<Lit>();
        column.insert(column.end(), carries.begin(), carries.end());
        carries.clear();
        // First in, first out, which keeps the circuit shallow.
        for (std::size_t next = 0; next + 1 < column.size();) {
            if (!sink.affords(full_adder_clauses)) {
                return false;
            }
            const Lit a = column[next++];
            const Lit b = column[next++];
            const Lit c = next < column.size() ? column[next++] : Lit();
            column.push_back(parity(a, b, c, sink));
            carries.push_back(at_least_two(a, b, c, sink));
        }
        digits_.push_back(column.empty() ? Lit() : column.back());
    }
    return true;
}

} // namespace ratchet
