#include "pb/structure/matrix.hpp"

#include "core/learn/arithmetic.hpp"

namespace ratchet {

Matrix::Matrix(const Formula& formula, Proof* proof, Terminator* stop) : variables_(formula.variable_count) {
    ProofLog log(proof);
    Derivation steps(log.on());
    Inequality wide;
    BasicInequality<std::int64_t> narrow;
    headers_.reserve(formula.constraint_count());
    terms_.reserve(formula.size() - formula.constraint_count());
    for (std::size_t constraint = 0; constraint < formula.constraint_count(); ++constraint) {
        formula.read(constraint, wide);
        throw_if_stopped(stop, wide.terms.size());
        steps.start(wide.id);
        Integer largest = wide.degree / (std::ssize(wide.terms) + 1);
        if (wide.degree <= 0) {
            wide = {};
        }
        saturate(wide, steps);
        for (const WeightedLit& term : wide.terms) {
            largest = std::max(largest, term.coefficient);
        }
        const bool exact = largest.bits() <= coefficient_bits;
        if (!exact) {
            divide(wide, largest / (std::int64_t{1} << (coefficient_bits - 1)) + 1, steps);
        }
        narrow.terms.clear();
        for (const WeightedLit& term : wide.terms) {
            narrow.terms.push_back({term.coefficient.to_int64(), term.literal});
        }
        narrow.degree = wide.degree.to_int64();
        narrow.id = log.rewritten(steps);
        add(narrow, exact);
    }
}

void Matrix::add(const BasicInequality<std::int64_t>& inequality, bool exact) {
    Header header{terms_.size(),      inequality.degree,
                  -inequality.degree, static_cast<std::uint32_t>(inequality.terms.size()),
                  inequality.id,      exact};
    for (const SmallTerm& term : inequality.terms) {
        header.slack += term.coefficient;
    }
    const auto first = terms_.insert(terms_.end(), inequality.terms.begin(), inequality.terms.end());
    const auto before = [](const SmallTerm& a, const SmallTerm& b) { return a.coefficient > b.coefficient; };
    if (!std::is_sorted(first, terms_.end(), before)) {
        std::stable_sort(first, terms_.end(), before);
    }
    headers_.push_back(header);
}

} // namespace ratchet
