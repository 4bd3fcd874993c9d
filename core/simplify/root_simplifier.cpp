#include "core/simplify/root_simplifier.hpp"

namespace ratchet {

namespace {
/// Keeps the passes to a few percent of the search.
constexpr std::uint64_t ticks_per_word = 10;
} // namespace

void RootSimplifier::simplify() {
    if (!kernel_.settle_at_root()) {
        return;
    }
    ++kernel_.statistics.root_simplifications;
    fixed_ = kernel_.trail.size();
    kernel_.proof.keep_units(kernel_.trail.fixed());
    Database& database = kernel_.database;
    database.arena().for_each([&](Ref ref) {
        const Constraint& constraint = database[ref];
        const auto is_old = [&](Lit lit) {
            return !kernel_.trail.is_open(lit) && kernel_.trail.position(lit) < fixed_;
        };
        if (constraint.pinned || std::none_of(constraint.begin(), constraint.end(), is_old)) {
            return;
        }
        if (constraint.is_clause()) {
            simplify_clause(ref);
        } else {
            simplify_inequality(ref);
        }
    });
    database.collect();
    next_ = kernel_.statistics.ticks + ticks_per_word * database.arena().words();
}

void RootSimplifier::simplify_clause(Ref ref) {
    const Constraint& clause = kernel_.database[ref];
    const Trail& trail = kernel_.trail;
    if (std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return trail.is_true(lit); })) {
        kernel_.remove(ref);
        return;
    }
    // At the fixpoint at least two literals were open. Any falsified since is yet to be propagated.
    literals_.clear();
    std::copy_if(clause.begin(), clause.end(), std::back_inserter(literals_),
                 [&](Lit lit) { return trail.is_open(lit) || trail.position(lit) >= fixed_; });
    const ConstraintId id = kernel_.proof.implied(literals_);
    kernel_.proof.deleted(clause.id, clause.literals());
    kernel_.database.rewrite_clause(ref, literals_, id);
}

void RootSimplifier::simplify_inequality(Ref ref) {
    const Constraint& old = kernel_.database[ref];
    const Database::Keeping keeping{.learned = old.learned, .glue = old.glue};
    kernel_.database.read(ref, inequality_);
    kernel_.add(inequality_, keeping);
    kernel_.remove(ref);
}

} // namespace ratchet
