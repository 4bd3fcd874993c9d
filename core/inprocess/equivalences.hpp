#pragma once

#include "core/model/literal.hpp"

#include <algorithm>
#include <vector>

namespace ratchet {

/// Classes of equivalent literals, as a union-find structure. The representative of a class is its lowest variable.
class Equivalences {
public:
    [[nodiscard]] Lit representative(Lit lit) const {
        while (lit.var() < parents_.size() && parents_[lit.var()].exists()) {
            lit = lit.negated() ? ~parents_[lit.var()] : parents_[lit.var()];
        }
        return lit;
    }

    /// The two must be representatives, on different variables.
    void merge(Lit a, Lit b) {
        const Lit child = std::max(a, b);
        const Lit parent = std::min(a, b);
        if (child.var() >= parents_.size()) {
            parents_.resize(child.var() + 1);
        }
        parents_[child.var()] = child.negated() ? ~parent : parent;
    }

    /// Points every variable straight at its representative. Parents are lower, so one pass does it.
    void flatten() {
        for (Lit& parent : parents_) {
            parent = parent.exists() ? representative(parent) : parent;
        }
    }

private:
    /// What each variable's positive literal equals; absent for a representative.
    std::vector<Lit> parents_;
};

} // namespace ratchet
