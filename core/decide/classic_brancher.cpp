// The branching heuristics from before VSIDS, for teaching and experiments. MOMS (Freeman 1995) takes the variable that
// occurs most, and most evenly, in the shortest open constraints. DLIS (Marques-Silva 1999) takes the literal that
// occurs most in all the open ones. Both count only in the given constraints that are not yet satisfied. They read all
// of those at each decision, instead of keeping counts up to date, so that propagation pays nothing for them.

#include "core/decide/classic_brancher.hpp"

#include <tuple>

namespace ratchet {

namespace {
constexpr int random_tries = 16;
} // namespace

Lit ClassicBrancher::pick() {
    if (branching_ == Branching::random) {
        return pick_at_random();
    }
    count_occurrences();
    Lit best;
    for (const Lit lit : counted_) {
        const auto rank = [&](Lit of) { return std::tuple(score(of), occurrences_[of.index()], ~of.index()); };
        best = !best.exists() || rank(lit) > rank(best) ? lit : best;
    }
    for (const Lit lit : counted_) {
        occurrences_[lit.index()] = 0;
    }
    return best;
}

std::uint64_t ClassicBrancher::score(Lit lit) const {
    const std::uint64_t own = occurrences_[lit.index()];
    const std::uint64_t opposite = occurrences_[(~lit).index()];
    return branching_ == Branching::dlis ? own : moms_weight_ * (own + opposite) + own * opposite;
}

Lit ClassicBrancher::pick_at_random() {
    Var chosen = 0;
    for (int tries = 0; tries < random_tries; ++tries) {
        if (trail_.is_open(chosen = random_.below(trail_.variable_count()))) {
            return {chosen, random_.coin()};
        }
    }
    statistics_.ticks += trail_.variable_count() / 16;
    for (Var var = 0, open = 0; var < trail_.variable_count(); ++var) {
        chosen = trail_.is_open(var) && random_.below(++open) == 0 ? var : chosen;
    }
    return {chosen, random_.coin()};
}

bool ClassicBrancher::is_satisfied(Ref ref) {
    if (const Constraint& clause = database_[ref]; clause.is_clause()) {
        return std::any_of(clause.begin(), clause.end(), [&](Lit lit) { return trail_.is_true(lit); });
    }
    database_.read(ref, inequality_);
    for (const auto& [coefficient, lit] : inequality_.terms) {
        inequality_.degree -= trail_.is_true(lit) ? coefficient : 0;
    }
    return inequality_.degree <= 0;
}

/// MOMS counts only in the constraints with the fewest open literals.
void ClassicBrancher::count_occurrences() {
    occurrences_.resize(2 * std::size_t{trail_.variable_count()});
    counted_.clear();
    std::ptrdiff_t shortest = PTRDIFF_MAX;
    database_.arena().for_each([&](Ref ref) {
        const Constraint& constraint = database_[ref];
        statistics_.ticks += 1 + (constraint.learned ? 0 : constraint.size / 8);
        if (constraint.learned || is_satisfied(ref)) {
            return;
        }
        const auto is_open = [&](Lit lit) { return trail_.is_open(lit); };
        const std::ptrdiff_t length =
            branching_ == Branching::moms ? std::count_if(constraint.begin(), constraint.end(), is_open) : 0;
        for (; length < shortest && !counted_.empty(); counted_.pop_back()) {
            occurrences_[counted_.back().index()] = 0;
        }
        shortest = std::min(shortest, length);
        for (const Lit lit : constraint) {
            if (length == shortest && is_open(lit) && occurrences_[lit.index()]++ == 0) {
                counted_.push_back(lit);
            }
        }
    });
}

} // namespace ratchet
