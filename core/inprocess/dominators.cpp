// Binary implications read off the trail (Han, Jin and Somenzi 2011). If all the causes of a literal go back to one
// earlier literal, that dominator implies it alone. We keep only the latest dominator of each literal, and add no
// clause for it, so the table never grows, and it changes as the search moves. Short inequalities count as reasons too.
//
// Unit propagation confirms every implication in the table, so a proof can state one when it is used. Those that rest
// on a learned constraint therefore expire when such constraints are deleted.

#include "core/inprocess/dominators.hpp"

namespace ratchet {

void Dominators::resize() {
    const std::size_t variables = trail_.variable_count();
    if (roots_.size() != variables) {
        known_.resize(2 * variables);
        fragile_.resize(2 * variables);
        roots_.resize(variables);
        no_marks_.resize(variables);
    }
}

Dominators::Root Dominators::common_root(Lit implied, Ref ref, std::uint32_t first) {
    const Constraint& constraint = kernel_.database[ref];
    std::span<const Lit> causes = constraint.literals();
    if (!constraint.is_clause()) {
        if (constraint.size > kernel_.settings.tuning.dominator_longest_inequality) {
            return {};
        }
        causes_.clear();
        kernel_.database.explain(ref, {implied, no_marks_, causes_});
        causes = causes_;
    }
    Root common{Lit(), constraint.learned};
    for (const Lit cause : causes) {
        if (cause == implied || trail_.level(cause) == 0) {
            continue;
        }
        const Root root = root_of(cause, first);
        if (common.literal.exists() && root.literal != common.literal) {
            return {};
        }
        common = {root.literal, common.fragile || root.fragile};
    }
    kernel_.statistics.inequality_dominators += constraint.is_clause() ? 0 : 1;
    return common;
}

void Dominators::expire_fragile() {
    for (std::size_t index = 0; index < known_.size(); ++index) {
        known_[index] = fragile_[index] ? Lit() : known_[index];
    }
}

void Dominators::expire_all() {
    std::fill(known_.begin(), known_.end(), Lit());
}

} // namespace ratchet
