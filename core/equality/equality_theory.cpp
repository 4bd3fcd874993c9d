// DPLL(T) for equality with uninterpreted functions (Nieuwenhuis, Oliveras and Tinelli 2006). At each fixpoint, a
// congruence closure takes in the new part of the trail. A false equation between equal terms is a conflict, and an
// open one is propagated. The theory is a listener of the search, which has no lazy reasons, so each propagation is
// explained at once and injected as a clause. That work is capped for each fixpoint: an equation that is passed over is
// caught as a conflict if the search makes it false.

#include "core/equality/equality_theory.hpp"

namespace ratchet {

EqualityTheory::EqualityTheory(const Equations& equations, bool explains, const Tuning& tuning)
    : congruence_(equations), explains_(explains), most_explaining_ticks_(tuning.theory_explanation_ticks) {
    for (const Atom& atom : equations.atoms) {
        atoms_.resize(std::max<std::size_t>(atoms_.size(), atom.var + 1));
        atoms_[atom.var] = &atom;
    }
    is_implied_.resize(atoms_.size());
}

EqualityTheory::Counts EqualityTheory::counts() const {
    return {counts_.conflicts, counts_.propagations, congruence_.congruences, congruence_.shortcuts};
}

void EqualityTheory::undo_stretch() {
    congruence_.undo(stretches_.back().mark);
    position_ = stretches_.back().start;
    stretches_.pop_back();
}

std::span<const Lit> EqualityTheory::lemma_for(const Trail& trail, const Atom& atom) {
    lemma_.clear();
    if (!explains_) {
        for (std::uint32_t level = 1; level <= trail.level(); ++level) {
            lemma_.push_back(~trail.decision(level));
        }
        return lemma_;
    }
    causes_.clear();
    if (trail.level() > 0) {
        const std::uint64_t start = congruence_.ticks;
        congruence_.explain(
            atom.left, atom.right, [&](Var var) { return trail.is_true(Lit::positive(var)); }, causes_);
        explaining_ticks_ += congruence_.ticks - start;
    }
    lemma_.push_back(Lit::positive(atom.var));
    std::transform(causes_.begin(), causes_.end(), std::back_inserter(lemma_), Lit::negative);
    return lemma_;
}

const EqualityTheory::Atom* EqualityTheory::take_in(const Trail& trail, Lit lit) {
    const Atom* const given = lit.var() < atoms_.size() ? atoms_[lit.var()] : nullptr;
    const auto holds = [&](const Atom& atom) { return congruence_.root(atom.left) == congruence_.root(atom.right); };
    if (given == nullptr || lit.negated()) {
        return given != nullptr && holds(*given) ? given : nullptr;
    }
    for (const Equations::Term term : congruence_.assume(*given)) {
        congruence_.ticks += congruence_.atoms_on(term).size() / 2;
        for (const Atom& atom : congruence_.atoms_on(term)) {
            const Lit equal = Lit::positive(atom.var);
            if (trail.is_true(equal) || !holds(atom)) {
                continue;
            }
            if (trail.is_false(equal)) {
                return &atom;
            }
            if (explains_ && explaining_ticks_ < most_explaining_ticks_ && is_implied_.insert(atom.var)) {
                implications_.add(lemma_for(trail, atom));
            }
        }
    }
    return nullptr;
}

/// The search is changed only at the end, since that may make it jump back.
void EqualityTheory::on_fixpoint(GrayBox& search) {
    const Trail& trail = search.trail();
    while (!stretches_.empty() && !trail.extends(stretches_.back().moment)) {
        undo_stretch();
    }
    if (position_ == trail.size()) {
        return;
    }
    stretches_.push_back({trail.now(), position_, congruence_.mark()});
    is_implied_.clear();
    explaining_ticks_ = 0;
    const Atom* broken = nullptr;
    for (; broken == nullptr && position_ < trail.size(); ++position_) {
        broken = take_in(trail, trail[position_]);
    }
    if (broken != nullptr) {
        ++counts_.conflicts;
        const std::span<const Lit> conflict = lemma_for(trail, *broken);
        undo_stretch();
        search.conflict(conflict);
    }
    for (std::size_t index = 0; broken == nullptr && index < implications_.size(); ++index) {
        ++counts_.propagations;
        search.imply(implications_[index]);
    }
    implications_.clear();
    search.charge(std::exchange(congruence_.ticks, 0));
}

} // namespace ratchet
