#include "core/learn/learner.hpp"

#include "core/learn/conflict_tracer.hpp"

namespace ratchet {

namespace {

constexpr std::uint32_t most_shared_glue = 2;
constexpr std::size_t longest_shared_clause = 8;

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
    if (kernel_.settings.learning == Learning::none) {
        return flip_last_decision(kernel_.database[conflict].literals(), kernel_.trail.level());
    }
    // Among clauses alone, cutting planes are resolution at a higher price.
    const bool wants_cut = !kernel_.database.has_only_clauses() && policy_.wants_cutting_planes();
    if (!clauses_.analyse(conflict, wants_cut)) {
        return learn_cut(conflict);
    }
    return learn_analysed(conflict, {});
}

std::uint32_t Learner::learn_from(std::span<const Lit> conflict) {
    if (kernel_.settings.learning == Learning::none) {
        const auto by_level = [&](Lit a, Lit b) { return kernel_.trail.level(a) < kernel_.trail.level(b); };
        return flip_last_decision(conflict,
                                  kernel_.trail.level(*std::max_element(conflict.begin(), conflict.end(), by_level)));
    }
    clauses_.analyse(conflict);
    return learn_analysed(Ref::none, conflict);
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
std::uint32_t Learner::flip_last_decision(std::span<const Lit> conflict, std::uint32_t level) {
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
void Learner::offer_for_sharing(std::uint32_t glue) {
    if (clause_.size() > 1 && clause_.size() <= longest_shared_clause && glue <= most_shared_glue &&
        std::all_of(clause_.begin(), clause_.end(), [&](Lit lit) { return lit.var() < shared_variables_; })) {
        shared_.add(clause_, kernel_.proof.implied(clause_));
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
    kernel_.learn(clause_, kernel_.proof.implied(clause_), glue);
    offer_for_sharing(glue);
    if (lazy_ != nullptr) {
        lazy_->release_lemmas();
    }
    if (extensions_ != nullptr) {
        extensions_->observe(clause_);
    }
    return glue;
}

std::uint32_t Learner::learn_cut(Ref conflict) {
    Inequality& cut = cutting_planes_.analyse(conflict);
    kernel_.brancher.bump(cutting_planes_.involved());
    if (cut.degree == 1 && !cut.terms.empty()) {
        // A falsified clause after all, so it can be minimised like any other.
        literals_.clear();
        for (const WeightedLit& term : cut.terms) {
            literals_.push_back(term.literal);
        }
        clauses_.analyse(literals_);
        const std::uint32_t glue = learn_clause();
        kernel_.proof.deleted(cut.id, literals_);
        return glue;
    }
    const std::optional<Kind> kind = kernel_.add(cut, {.learned = true, .glue = cutting_planes_.glue()});
    if (kind) {
        ++(kind == Kind::cardinality ? kernel_.statistics.learned_cardinalities : kernel_.statistics.learned_pb);
    }
    return cutting_planes_.glue();
}

} // namespace ratchet
