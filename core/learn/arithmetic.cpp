// The rules of cutting planes (Cook, Coullard and Turán 1987) on one normalised inequality: weakening, saturation and
// division, and a canonical form that is built from them. Each rule, here and in the header, records in a Derivation
// exactly what it does, since later steps of a proof compute with the result.

#include "core/learn/arithmetic.hpp"

namespace ratchet {

namespace {

/// If it takes k literals to reach the degree, and any k do, the coefficients do not matter.
void round_to_cardinality(Inequality& inequality, Derivation& steps) {
    auto& terms = inequality.terms;
    Integer largest_sum;
    Integer smallest_sum;
    std::size_t needed = 0;
    for (; needed < terms.size() && largest_sum < inequality.degree; ++needed) {
        largest_sum += terms[needed].coefficient;
        smallest_sum += terms[terms.size() - 1 - needed].coefficient;
    }
    if (smallest_sum < inequality.degree) {
        return;
    }
    const Integer divisor = terms[needed - 1].coefficient;
    for (std::size_t index = 0; terms[index].coefficient > divisor; ++index) {
        const Integer excess = terms[index].coefficient - divisor;
        steps.weaken(terms[index].literal, excess);
        terms[index].coefficient = divisor;
        inequality.degree -= excess;
    }
    divide(inequality, divisor, steps);
}

} // namespace

void make_canonical(Inequality& inequality, Derivation& steps) {
    if (inequality.terms.empty()) {
        return;
    }
    saturate(inequality, steps);
    divide(inequality, common_divisor(inequality.terms), steps);
    sort_by_falling_coefficient(inequality.terms);
    if (inequality.terms.front().coefficient != 1) {
        round_to_cardinality(inequality, steps);
    }
}

} // namespace ratchet
