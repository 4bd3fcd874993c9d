#pragma once

#include "core/proof/proof_log.hpp"
#include "core/store/trail.hpp"

#include <algorithm>

namespace ratchet {

/// Weakens away the terms for which `drop(term)` is true.
template <class Number, class Drop> void weaken_if(BasicInequality<Number>& inequality, Derivation& steps, Drop drop) {
    std::erase_if(inequality.terms, [&](const BasicWeightedLit<Number>& term) {
        if (!drop(term)) {
            return false;
        }
        inequality.degree -= term.coefficient;
        steps.weaken(term.literal, term.coefficient);
        return true;
    });
}

/// Substitutes the values of the variables that are fixed at the root.
template <class Number>
void remove_fixed(BasicInequality<Number>& inequality, const Trail& trail, ProofLog& proof, Derivation& steps) {
    std::erase_if(inequality.terms, [&](const BasicWeightedLit<Number>& term) {
        if (!trail.is_fixed(term.literal)) {
            return false;
        }
        if (trail.is_true(term.literal)) {
            inequality.degree -= term.coefficient;
            steps.weaken(term.literal, term.coefficient);
        } else {
            steps.add(proof.unit(~term.literal), term.coefficient);
        }
        return true;
    });
}

/// No coefficient need exceed the degree, which must be positive.
template <class Number> void saturate(BasicInequality<Number>& inequality, Derivation& steps) {
    bool changed = false;
    for (auto& term : inequality.terms) {
        if (term.coefficient > inequality.degree) {
            term.coefficient = inequality.degree;
            changed = true;
        }
    }
    if (changed) {
        steps.saturate();
    }
}

/// Divides, rounding up.
template <class Number> void divide(BasicInequality<Number>& inequality, const Number& divisor, Derivation& steps) {
    if (divisor == 1) {
        return;
    }
    for (auto& term : inequality.terms) {
        term.coefficient = divide_up(term.coefficient, divisor);
    }
    inequality.degree = divide_up(inequality.degree, divisor);
    steps.divide(divisor);
}

/// Divides so that the slack becomes at most the old slack over the divisor, rounded down: the
/// literals that are not false are first weakened to a multiple of the divisor. False ones are too,
/// while the rounding of the degree pays for it.
template <class Number, class IsFalse>
void weaken_and_divide(BasicInequality<Number>& inequality, const Number& divisor, Derivation& steps,
                       IsFalse is_false) {
    if (divisor == 1) {
        return;
    }
    const auto round_down = [&](BasicWeightedLit<Number>& term, const Number& remainder) {
        term.coefficient -= remainder;
        inequality.degree -= remainder;
        steps.weaken(term.literal, remainder);
    };
    const auto remainder_of = [&](const Number& value) { return value < divisor ? value : value % divisor; };
    for (auto& term : inequality.terms) {
        if (!is_false(term.literal)) {
            if (const Number remainder = remainder_of(term.coefficient); remainder != 0) {
                round_down(term, remainder);
            }
        }
    }
    Number spare = (inequality.degree - 1) % divisor;
    for (auto term = inequality.terms.rbegin(); term != inequality.terms.rend() && spare > 0; ++term) {
        if (const Number remainder = remainder_of(term->coefficient); remainder != 0 && remainder <= spare) {
            spare -= remainder;
            round_down(*term, remainder);
        }
    }
    std::erase_if(inequality.terms, [](const auto& term) { return term.coefficient == 0; });
    divide(inequality, divisor, steps);
}

template <class Number, class IsFalse> Number slack_of(const BasicInequality<Number>& inequality, IsFalse is_false) {
    Number slack = -inequality.degree;
    for (const auto& term : inequality.terms) {
        if (!is_false(term.literal)) {
            slack += term.coefficient;
        }
    }
    return slack;
}

/// Rewrites an inequality of positive degree into an equivalent one that is sorted by falling
/// coefficient, saturated, without a common divisor, and a clause or a cardinality if it can be.
void make_canonical(Inequality& inequality, Derivation& steps);

} // namespace ratchet
