#pragma once

#include "core/search/kernel.hpp"

namespace ratchet {

/// Replaces equivalent literals by their representatives.
class Substitution {
public:
    explicit Substitution(Kernel& kernel) : kernel_(kernel) {}

    /// At the root, which is at a fixpoint. Changes Refs.
    void run();
    /// As of the last run.
    [[nodiscard]] Lit representative(Lit lit) const {
        return lit.index() < representatives_.size() ? representatives_[lit.index()] : lit;
    }

private:
    /// False if nothing is new, or if a literal equals its negation.
    bool find_classes();
    void rewrite_clause(Ref ref);
    void rewrite_inequality(Ref ref);

    Kernel& kernel_;
    /// By literal; the lowest of each class.
    std::vector<Lit> representatives_;
    /// By literal: the line that says it implies its representative.
    std::vector<ConstraintId> ties_;
    std::vector<Lit> literals_;
};

} // namespace ratchet
