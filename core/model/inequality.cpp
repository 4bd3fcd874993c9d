#include "core/model/inequality.hpp"

#include <algorithm>

namespace ratchet {

Integer normalise(std::vector<WeightedLit>& terms) {
    const auto by_variable = [](const WeightedLit& a, const WeightedLit& b) {
        return a.literal.var() < b.literal.var();
    };
    if (!std::is_sorted(terms.begin(), terms.end(), by_variable)) {
        std::sort(terms.begin(), terms.end(), by_variable);
    }
    Integer constant;
    std::size_t kept = 0;
    for (std::size_t next = 0; next < terms.size();) {
        const Var var = terms[next].literal.var();
        Integer net;
        for (; next < terms.size() && terms[next].literal.var() == var; ++next) {
            if (terms[next].literal.negated()) {
                constant += terms[next].coefficient;
                net -= terms[next].coefficient;
            } else {
                net += terms[next].coefficient;
            }
        }
        if (net < 0) {
            constant += net;
            terms[kept++] = {-net, Lit::negative(var)};
        } else if (net > 0) {
            terms[kept++] = {std::move(net), Lit::positive(var)};
        }
    }
    terms.resize(kept);
    return constant;
}

void sort_by_falling_coefficient(std::vector<WeightedLit>& terms) {
    const auto before = [](const WeightedLit& a, const WeightedLit& b) {
        return a.coefficient == b.coefficient ? a.literal < b.literal : a.coefficient > b.coefficient;
    };
    if (!std::is_sorted(terms.begin(), terms.end(), before)) {
        std::sort(terms.begin(), terms.end(), before);
    }
}

Integer sum_of_coefficients(const std::vector<WeightedLit>& terms) {
    Integer sum;
    for (const WeightedLit& term : terms) {
        sum += term.coefficient;
    }
    return sum;
}

Integer value_of(const std::vector<WeightedLit>& terms, const Assignment& values) {
    Integer sum;
    for (const WeightedLit& term : terms) {
        // No branch on the value, which could not be predicted.
        sum += term.coefficient * static_cast<int>(values.satisfies(term.literal));
    }
    return sum;
}

Integer common_divisor(const std::vector<WeightedLit>& terms) {
    Integer divisor;
    for (auto term = terms.rbegin(); term != terms.rend() && divisor != 1; ++term) {
        divisor = gcd(divisor, term->coefficient);
    }
    return divisor;
}

} // namespace ratchet
