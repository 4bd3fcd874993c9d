#pragma once

#include "core/model/inequality.hpp"
#include "core/model/literal.hpp"

#include <algorithm>
#include <span>
#include <vector>

namespace ratchet {

/// Sorts the literals and drops repeats. False if a variable occurs both ways.
inline bool make_distinct(std::vector<Lit>& literals) {
    std::sort(literals.begin(), literals.end());
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    return std::adjacent_find(literals.begin(), literals.end(), [](Lit a, Lit b) { return a == ~b; }) == literals.end();
}

inline Inequality as_inequality(std::span<const Lit> clause) {
    Inequality inequality{.terms = {}, .degree = 1};
    for (const Lit lit : clause) {
        inequality.terms.push_back({1, lit});
    }
    return inequality;
}

} // namespace ratchet
