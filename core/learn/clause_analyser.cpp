// Conflict analysis by resolution, up to the first unique implication point, or 1-UIP (Marques-Silva and Sakallah 1999;
// Zhang, Madigan, Moskewicz and Malik 2001). Recursive minimisation then drops the literals that the others imply
// (Sörensson and Biere 2009), and shrinking replaces the literals of a level by one that implies them all (Fleury and
// Biere 2021).
//
// A cardinality or PB reason is explained as a clause only on demand. A PB explanation prefers the literals that the
// analysis has already seen, since those do not lengthen the learned clause.

#include "core/learn/clause_analyser.hpp"

#include <bit>

namespace ratchet {

void ClauseAnalyser::begin(std::uint32_t level) {
    marks_.resize(trail_.variable_count());
    if (level_uses_.size() <= trail_.level()) {
        level_uses_.resize(trail_.level() + 1);
        level_stamps_.resize(trail_.level() + 1);
    }
    level_ = level;
    open_ = 0;
    extension_literal_ = Lit();
    clause_.clear();
    involved_.clear();
}

inline void ClauseAnalyser::see(Lit lit) {
    Marks& marks = marks_[lit.var()];
    const std::uint32_t level = trail_.level(lit);
    if (marks.seen || level == 0) {
        return;
    }
    marks.seen = true;
    involved_.push_back(lit.var());
    if (level == level_) {
        ++open_;
        return;
    }
    clause_.push_back(lit);
    LevelUse& use = level_uses_[level];
    if (use.literals++ == 0) {
        used_levels_.push_back(level);
    }
    use.earliest = std::min(use.earliest, trail_.position(lit));
}

void ClauseAnalyser::note_use(Constraint& constraint) {
    if (constraint.is_clause() && constraint.glue > kernel_.settings.tuning.first_tier_glue) {
        ++stamp_;
        std::uint32_t levels = 0;
        for (const auto* lit = constraint.begin(); lit != constraint.end() && levels <= constraint.glue; ++lit) {
            levels += std::exchange(level_stamps_[trail_.level(*lit)], stamp_) != stamp_ ? 1 : 0;
        }
        constraint.set_glue(std::min<std::uint32_t>(constraint.glue, levels - 1));
    }
    kernel_.tiers.mark_used(constraint);
}

void ClauseAnalyser::see_causes(Ref ref, Lit implied) {
    Constraint& constraint = kernel_.database[ref];
    if (constraint.learned) {
        note_use(constraint);
    }
    std::span<const Lit> causes = constraint.literals();
    if (!constraint.is_clause()) {
        causes_.clear();
        kernel_.database.explain(ref, {implied, marks_, causes_});
        causes = causes_;
    }
    kernel_.statistics.ticks += 2 + causes.size() / 4;
    for (const Lit lit : causes) {
        see(lit);
    }
}

inline Lit ClauseAnalyser::seen_before(std::uint32_t position) const {
    do {
        --position;
    } while (!marks_[trail_[position].var()].seen);
    return trail_[position];
}

bool ClauseAnalyser::resolve(bool clauses_only) {
    const std::uint64_t end = kernel_.statistics.ticks + kernel_.settings.tuning.most_conflict_ticks;
    for (std::uint32_t position = trail_.end_of(level_);;) {
        assert(open_ > 0);
        const Lit lit = seen_before(position);
        position = trail_.position(lit);
        if (--open_ == 1 && extensions_ != nullptr) {
            extension_literal_ = extensions_->asserting_literal(~lit, ~seen_before(position));
        }
        if (open_ == 0 || extension_literal_.exists()) {
            clause_.push_back(~lit);
            return true;
        }
        const Reason reason = trail_.reason(lit);
        // One long inequality can be the reason for many literals, and is read for each.
        if ((clauses_only || !reason.is_binary()) && !kernel_.database[reason.ref()].is_clause() &&
            (clauses_only || kernel_.is_stopped() || kernel_.statistics.ticks > end)) {
            return false;
        }
        if (reason.is_binary()) {
            see(reason.cause());
        } else {
            see_causes(reason.ref(), lit);
        }
    }
}

bool ClauseAnalyser::analyse(Ref conflict, bool clauses_only) {
    if (clauses_only && !kernel_.database[conflict].is_clause()) {
        return false;
    }
    begin(trail_.level());
    hints_.begin(kernel_.database[conflict].id, kernel_.database[conflict].literals());
    see_causes(conflict, Lit());
    const bool resolved = resolve(clauses_only);
    if (resolved) {
        finish();
    }
    clear();
    return resolved;
}

bool ClauseAnalyser::analyse(std::span<const Lit> conflict, ConstraintId id) {
    const auto by_level = [&](Lit a, Lit b) { return trail_.level(a) < trail_.level(b); };
    begin(trail_.level(*std::max_element(conflict.begin(), conflict.end(), by_level)));
    hints_.begin(id, conflict);
    for (const Lit lit : conflict) {
        see(lit);
    }
    const bool resolved = resolve(false);
    if (resolved) {
        finish();
    }
    clear();
    return resolved;
}

/// Whether `accept` holds for each cause of the false literal's negation, which has a reason.
template <class Accept> bool ClauseAnalyser::all_causes(Lit lit, Accept accept) {
    const Reason reason = trail_.reason(lit);
    if (reason.is_binary()) {
        return accept(reason.cause());
    }
    const Constraint& constraint = kernel_.database[reason.ref()];
    ++kernel_.statistics.ticks;
    if (constraint.is_clause()) {
        const auto* refused = std::find_if_not(constraint.begin(), constraint.end(),
                                               [&](Lit cause) { return cause == ~lit || accept(cause); });
        kernel_.statistics.ticks += static_cast<std::uint64_t>(refused - constraint.begin()) / 16;
        return refused == constraint.end();
    }
    if (constraint.size > kernel_.settings.tuning.minimisation_inequality_size) {
        return false;
    }
    // `accept` may recurse, so `causes_` serves as a stack.
    const std::size_t first = causes_.size();
    kernel_.database.explain(reason.ref(), {~lit, marks_, causes_});
    std::size_t index = first;
    while (index < causes_.size() && accept(causes_[index])) {
        ++index;
    }
    const bool accepted = index == causes_.size();
    causes_.resize(first);
    return accepted;
}

/// Whether the clause's other literals, all false, make this one false.
bool ClauseAnalyser::is_implied(Lit lit, std::uint32_t depth) {
    const Marks marks = marks_[lit.var()];
    const std::uint32_t level = trail_.level(lit);
    if (level == 0 || marks.removable || (depth > 0 && marks.seen)) {
        return true;
    }
    // A literal needs a cause at its own level, so the clause must have an earlier literal there.
    if (marks.poisoned || trail_.position(lit) <= level_uses_[level].earliest ||
        depth > kernel_.settings.tuning.minimisation_depth) {
        return false;
    }
    const bool implied = all_causes(lit, [&](Lit cause) { return is_implied(cause, depth + 1); });
    marks_[lit.var()].removable = implied;
    marks_[lit.var()].poisoned = !implied;
    marked_.push_back(lit.var());
    return implied;
}

void ClauseAnalyser::minimise() {
    kernel_.statistics.minimised_literals += std::erase_if(clause_, [&](Lit lit) { return is_implied(lit, 0); });
}

/// A false literal that, with the clause's lower levels, makes all of `block` false; absent if
/// finding one would lengthen the clause. The block is one level's literals, latest first.
Lit ClauseAnalyser::level_representative(std::span<const Lit> block) {
    const std::uint32_t level = trail_.level(block.front());
    std::size_t open = 0;
    const auto reach = [&](Lit lit) {
        if (trail_.level(lit) != level) {
            return is_implied(lit, 1);
        }
        if (!marks_[lit.var()].in_block) {
            marks_[lit.var()].in_block = true;
            block_.push_back(lit.var());
            ++open;
        }
        return true;
    };
    // An explanation leaves out what is accounted for, and here that may be about to leave the clause.
    const auto lists_all_causes = [&](Lit lit) {
        const Reason reason = trail_.reason(lit);
        return reason.is_binary() || kernel_.database[reason.ref()].kind <= Kind::cardinality;
    };
    block_.clear();
    std::for_each(block.begin(), block.end(), reach);
    Lit representative;
    for (std::uint32_t position = trail_.position(block.front());; --position) {
        const Lit lit = ~trail_[position];
        if (!marks_[lit.var()].in_block) {
            continue;
        }
        if (--open == 0) {
            representative = lit;
            break;
        }
        if (!lists_all_causes(lit) || !all_causes(lit, reach)) {
            break;
        }
    }
    for (const Var var : block_) {
        marks_[var].in_block = false;
        if (representative.exists()) {
            marks_[var].removable = true;
            marked_.push_back(var);
        }
    }
    return representative;
}

/// The clause is sorted latest first. Lower levels go first, so the higher ones can build on them.
void ClauseAnalyser::shrink() {
    auto kept = clause_.end();
    for (auto end = clause_.end(); end != clause_.begin();) {
        const std::uint32_t level = trail_.level(end[-1]);
        auto begin = end - 1;
        while (begin != clause_.begin() && trail_.level(begin[-1]) == level) {
            --begin;
        }
        const Lit representative = end - begin > 1 ? level_representative({begin, end}) : Lit();
        if (representative.exists()) {
            *--kept = representative;
            level_uses_[level].earliest = std::min(level_uses_[level].earliest, trail_.position(representative));
        } else {
            kept = kept == end ? begin : std::copy_backward(begin, end, kept);
        }
        end = begin;
    }
    kernel_.statistics.shrunk_literals += static_cast<std::uint64_t>(kept - clause_.begin());
    clause_.erase(clause_.begin(), kept);
}

/// The reasons that were resolved, and those that let literals go.
void ClauseAnalyser::collect_hints() {
    if (hints_.is_on()) {
        for (const Var var : involved_) {
            if (trail_.level(Lit::positive(var)) == level_) {
                hints_.add(var);
            }
        }
        for (const Var var : marked_) {
            if (marks_[var].removable) {
                hints_.add(var);
            }
        }
    }
    hinted_lines_ = hints_.finish();
}

/// Reason-side bumping (Liang, Ganesh, Poupart and Czarnecki 2016): what implies the clause's literals counts as
/// involved.
void ClauseAnalyser::involve_reasons() {
    const std::size_t most = involved_.size() + kernel_.settings.tuning.reason_bumps * clause_.size();
    const auto involve = [&](Lit cause) {
        if (Marks& marks = marks_[cause.var()]; !marks.seen && trail_.level(cause) > 0 && involved_.size() < most) {
            marks.seen = true;
            involved_.push_back(cause.var());
        }
        return involved_.size() < most;
    };
    for (const Lit lit : clause_) {
        if (const Reason reason = trail_.reason(lit);
            involved_.size() < most && reason.exists() &&
            (reason.is_binary() || kernel_.database[reason.ref()].is_clause())) {
            all_causes(lit, involve);
        }
    }
}

void ClauseAnalyser::finish() {
    minimise();
    // Where reasons have thousands of literals, sorting and bumping them is most of a conflict's work.
    kernel_.statistics.ticks += clause_.size() / 32 * 8 * std::bit_width(clause_.size());
    std::sort(clause_.begin(), clause_.end(), [&](Lit a, Lit b) { return trail_.position(a) > trail_.position(b); });
    shrink();
    collect_hints();
    if (kernel_.brancher.is_stable()) {
        involve_reasons();
    }
    if (extension_literal_.exists()) {
        clause_.front() = extension_literal_;
    }
}

void ClauseAnalyser::clear() {
    for (const Var var : involved_) {
        marks_[var] = {};
    }
    for (const Var var : marked_) {
        marks_[var] = {};
    }
    for (const std::uint32_t level : used_levels_) {
        level_uses_[level] = {};
    }
    marked_.clear();
    used_levels_.clear();
}

std::vector<Lit> ClauseAnalyser::decisions_behind(Lit lit) {
    std::vector<Lit> decisions;
    begin(0);
    see(~lit);
    // Latest first, so that an explanation which leans on a seen literal leans on one still to come. A cone can hold
    // most of the trail, so those to come are a bit for each position, and not a heap.
    std::vector<std::uint64_t> pending(clause_.empty() ? 0 : trail_.position(lit) / 64 + 1);
    std::size_t pending_count = 0;
    while (pending_count + clause_.size() > 0) {
        for (const Lit cause : clause_) {
            const std::uint32_t position = trail_.position(cause);
            pending[position / 64] |= std::uint64_t{1} << (position % 64);
        }
        pending_count += clause_.size() - 1;
        clause_.clear();
        while (pending.back() == 0) {
            pending.pop_back();
        }
        const auto bit = static_cast<std::uint32_t>(63 - std::countl_zero(pending.back()));
        pending.back() ^= std::uint64_t{1} << bit;
        const Lit implied = trail_[64 * static_cast<std::uint32_t>(pending.size() - 1) + bit];
        const Reason reason = trail_.reason(implied);
        if (!reason.exists()) {
            decisions.push_back(implied);
        } else if (reason.is_binary()) {
            see(reason.cause());
        } else if (kernel_.database[reason.ref()].is_clause() || !kernel_.is_stopped()) {
            see_causes(reason.ref(), implied);
        } else {
            decisions.clear();
            for (std::uint32_t level = trail_.level(lit); level > 0; --level) {
                decisions.push_back(trail_.decision(level));
            }
            break;
        }
    }
    clear();
    return decisions;
}

} // namespace ratchet
