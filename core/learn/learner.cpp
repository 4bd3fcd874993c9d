// What is learned from a conflict. Clause analysis is the default, and the learning policy gives cutting planes their
// turns. Even then, a conflict in which only clauses take part is left to clause analysis, which is faster and
// minimises. An analysis that takes too long falls back on a cheaper one: cutting planes on clause analysis, and that
// on the clause of all the decisions, which is also how plain DPLL is run.

#include "core/learn/learner.hpp"

#include "core/learn/conflict_tracer.hpp"

namespace ratchet {

namespace {

/// The levels below the asserting literal's, in a clause that is sorted by level.
std::uint32_t glue_of(std::span<const Lit> clause, const Trail& trail) {
    std::uint32_t levels = 0;
    for (std::size_t index = 1; index < clause.size(); ++index) {
        levels += index == 1 || trail.level(clause[index]) != trail.level(clause[index - 1]) ? 1 : 0;
    }
    return levels;
}

} // namespace

std::uint32_t Learner::learn_from(Ref conflict) {
    const std::uint32_t glue = analyse_and_learn(conflict);
    policy_.on_learned(glue);
    return glue;
}

std::uint32_t Learner::analyse_and_learn(Ref conflict) {
    if (kernel_.settings.learning == Learning::none) {
        return flip_last_decision(kernel_.database[conflict].literals());
    }
    // Among clauses alone, cutting planes are only a slower form of resolution.
    const bool wants_cutting_planes = !kernel_.database.has_only_clauses() && policy_.wants_cutting_planes();
    if (clauses_.analyse(conflict, wants_cutting_planes)) {
        return learn_analysed(conflict, {});
    }
    if (Inequality* const inequality = wants_cutting_planes ? cutting_planes_.analyse(conflict) : nullptr) {
        return learn_inequality(*inequality);
    }
    ++kernel_.statistics.abandoned_analyses;
    if (wants_cutting_planes && clauses_.analyse(conflict, false)) {
        return learn_analysed(conflict, {});
    }
    return flip_last_decision(kernel_.database[conflict].literals());
}

std::uint32_t Learner::learn_from(std::span<const Lit> conflict) {
    const bool is_analysed = kernel_.settings.learning != Learning::none && clauses_.analyse(conflict);
    return is_analysed ? learn_analysed(Ref::none, conflict) : flip_last_decision(conflict);
}

std::uint32_t Learner::learn_analysed(Ref conflict, std::span<const Lit> false_literals) {
    if (kernel_.statistics.conflicts == watch_.number) {
        watch_.show(trace_conflict(kernel_, conflict, false_literals, clauses_.clause()));
    }
    kernel_.brancher.bump(clauses_.involved());
    return learn_clause();
}

/// DPLL (Davis, Logemann and Loveland 1962). The flipped literal's reason is that the decisions cannot all hold.
/// Without restarts they never all do again, so that clause prunes nothing, and it is forgotten after use.
/// It also answers a conflict whose analysis was given up.
std::uint32_t Learner::flip_last_decision(std::span<const Lit> conflict) {
    std::uint32_t level = 0;
    for (const Lit lit : conflict) {
        level = kernel_.trail.is_false(lit) ? std::max(level, kernel_.trail.level(lit)) : level;
    }
    std::vector<Var> involved(conflict.size());
    std::transform(conflict.begin(), conflict.end(), involved.begin(), [](Lit lit) { return lit.var(); });
    std::sort(involved.begin(), involved.end());
    involved.erase(std::unique(involved.begin(), involved.end()), involved.end());
    kernel_.brancher.bump(involved);
    clause_.clear();
    for (std::uint32_t below = level; below > 0; --below) {
        clause_.push_back(~kernel_.trail.decision(below));
    }
    ++kernel_.statistics.flipped_decisions;
    kernel_.statistics.ticks += level / 4;
    kernel_.statistics.unanalysed_literals += level;
    kernel_.learn(clause_, kernel_.proof.implied(clause_), Constraint::largest_glue);
    return level;
}

/// The copy has a line of its own in the proof, which outlives this search's.
void Learner::offer_for_sharing(std::uint32_t glue, ConstraintId id) {
    if (clause_.size() > 1 && clause_.size() <= kernel_.settings.tuning.shared_size &&
        glue <= kernel_.settings.tuning.shared_glue &&
        std::all_of(clause_.begin(), clause_.end(), [&](Lit lit) { return lit.var() < shared_variables_; })) {
        shared_.add(clause_, kernel_.proof.copied(clause_, id));
    }
}

std::uint32_t Learner::learn_clause() {
    ++kernel_.statistics.learned_clauses;
    clause_.assign(clauses_.clause().begin(), clauses_.clause().end());
    if (lazy_ != nullptr) {
        lazy_->strengthen(clause_);
    }
    if (extensions_ != nullptr) {
        extensions_->abbreviate(clause_);
    }
    const std::uint32_t glue = glue_of(clause_, kernel_.trail);
    const ConstraintId id = kernel_.proof.implied_by(clause_, clauses_.hints());
    kernel_.learn(clause_, id, glue);
    offer_for_sharing(glue, id);
    if (lazy_ != nullptr) {
        lazy_->release_lemmas();
    }
    if (extensions_ != nullptr) {
        extensions_->observe(clause_);
    }
    return glue;
}

std::uint32_t Learner::learn_inequality(Inequality& inequality) {
    kernel_.brancher.bump(cutting_planes_.involved());
    if (inequality.degree == 1 && !inequality.terms.empty()) {
        // A falsified clause after all, so it can be minimised like any other.
        literals_.clear();
        for (const WeightedLit& term : inequality.terms) {
            literals_.push_back(term.literal);
        }
        const std::uint32_t glue =
            clauses_.analyse(literals_, inequality.id) ? learn_clause() : flip_last_decision(literals_);
        kernel_.proof.deleted(inequality.id, literals_);
        return glue;
    }
    const std::optional<Kind> kind = kernel_.add(inequality, {.learned = true, .glue = cutting_planes_.glue()});
    if (kind) {
        ++(kind == Kind::cardinality ? kernel_.statistics.learned_cardinalities : kernel_.statistics.learned_pb);
    }
    return cutting_planes_.glue();
}

} // namespace ratchet
