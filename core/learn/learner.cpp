#include "core/learn/learner.hpp"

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
    // Among clauses alone, cutting planes are resolution at a higher price.
    const bool wants_cut = !kernel_.database.has_only_clauses() && policy_.wants_cutting_planes();
    if (!clauses_.analyse(conflict, wants_cut)) {
        return learn_cut(conflict);
    }
    kernel_.brancher.bump(clauses_.involved());
    return learn_clause();
}

std::uint32_t Learner::learn_from(std::span<const Lit> conflict) {
    clauses_.analyse(conflict);
    kernel_.brancher.bump(clauses_.involved());
    return learn_clause();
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
