// Gate extraction for variable elimination (Eén and Biere 2005). If some of a variable's clauses define it, eliminating
// it takes only the resolvents of one such clause with one of the others; the rest are tautologies or implied. AND
// gates of any width are matched in the occurrence lists, and so are if-then-else gates, which include the exclusive or
// of two inputs.

#include "core/inprocess/gates.hpp"

namespace ratchet {

std::span<const Ref> Gates::find(Var var) {
    gate_.clear();
    const Lit lit = Lit::positive(var);
    if (!find_conjunction(lit) && !find_conjunction(~lit)) {
        find_choice(lit);
    }
    return gate_;
}

bool Gates::find_conjunction(Lit output) {
    const auto input_of = [&](Ref ref) { return database_[ref][database_[ref][0] == ~output ? 1 : 0]; };
    marked_.clear();
    for (const Ref ref : occurrences_.of(~output)) {
        if (database_[ref].size == 2) {
            marked_.insert(input_of(ref).index());
        }
    }
    for (const Ref ref : occurrences_.of(output)) {
        const Constraint& clause = database_[ref];
        if (!std::all_of(clause.begin(), clause.end(),
                         [&](Lit lit) { return lit == output || marked_.contains((~lit).index()); })) {
            continue;
        }
        gate_.push_back(ref);
        for (const Ref side : occurrences_.of(~output)) {
            if (database_[side].size == 2 && std::find(clause.begin(), clause.end(), ~input_of(side)) != clause.end()) {
                gate_.push_back(side);
            }
        }
        return true;
    }
    return false;
}

std::pair<Lit, Lit> Gates::others(Ref ref, Lit lit) const {
    const Constraint& clause = database_[ref];
    return {clause[clause[0] == lit ? 2 : 0], clause[clause[1] == lit ? 2 : 1]};
}

Ref Gates::find_ternary(Lit first, Lit second, Lit third) {
    for (const Ref ref : occurrences_.of(first)) {
        if (database_[ref].size == 3 &&
            (others(ref, first) == std::pair(second, third) || others(ref, first) == std::pair(third, second))) {
            return ref;
        }
    }
    return Ref::none;
}

/// Two clauses make the output equal a literal while a condition is false, and two more while it is true.
bool Gates::find_choice(Lit output) {
    if (occurrences_.count(output) + occurrences_.count(~output) > kernel_.settings.tuning.ite_gate_most_occurrences) {
        return false;
    }
    struct Half {
        Lit unless;
        Ref upwards = Ref::none;
        Ref downwards = Ref::none;
    };
    std::vector<Half> halves;
    for (const Ref ref : occurrences_.of(output)) {
        if (database_[ref].size != 3) {
            continue;
        }
        const auto [a, b] = others(ref, output);
        kernel_.statistics.ticks += occurrences_.count(~output) / 2;
        for (const auto& [unless, value] : {std::pair(a, b), std::pair(b, a)}) {
            const Ref converse = find_ternary(~output, unless, ~value);
            if (converse == Ref::none) {
                continue;
            }
            for (const Half& half : halves) {
                if (half.unless == ~unless) {
                    gate_ = {ref, converse, half.upwards, half.downwards};
                    return true;
                }
            }
            halves.push_back({unless, ref, converse});
        }
    }
    return false;
}

} // namespace ratchet
