#include "maxsat/look_ahead.hpp"

#include "core/model/clause.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// One fixpoint in this many is looked at whatever its gap.
constexpr std::uint32_t sampling_interval = 50;
constexpr std::size_t longest_expanded_reason = 4;
/// The tree's size grows exponentially with the level at which the bound prunes.
constexpr double hopeful_depth = 10;
constexpr double hopeless_depth = 22;
constexpr std::uint64_t remembered_prunings = 3000;
/// How a success and a failure move the threshold. Their ratio sets the share of successes.
constexpr double widening = 0.02;
constexpr double narrowing = 0.004;

} // namespace

std::optional<double> LookAhead::promise() const {
    return prunings_ == 0 ? 0 : std::clamp((hopeless_depth - depth_) / (hopeless_depth - hopeful_depth), 0.0, 1.0);
}

bool LookAhead::is_promising(double gap) {
    return gap <= promising_gap_ || promising_gap_ == 0 || random_.below(sampling_interval) == 0;
}

void LookAhead::note_outcome(double gap, bool pruned) {
    if (pruned) {
        promising_gap_ = std::max(promising_gap_ * (1 + widening), gap);
    } else if (gap <= promising_gap_) {
        promising_gap_ *= 1 - narrowing;
    }
}

void LookAhead::on_fixpoint(GrayBox& search) {
    const Incumbent& incumbent = context_.incumbent;
    const Objective& objective = incumbent.objective();
    const Trail& trail = search.trail();
    if (std::exchange(has_just_hardened_, false) || !incumbent.exists() ||
        (incumbent.cost() - objective.offset).bits() > 62) {
        return;
    }
    std::int64_t gap = (incumbent.cost() - objective.offset).to_int64();
    paid_.clear();
    for (const auto& [coefficient, lit] : objective.terms) {
        if (trail.is_true(lit)) {
            gap -= coefficient.to_int64();
            paid_.emplace_back(coefficient.to_int64(), lit);
        }
    }
    search.charge(objective.terms.size() / 12);
    if (trail.level() > 0 && !is_promising(static_cast<double>(gap))) {
        return;
    }
    ++context_.counts.look_aheads;
    const std::uint64_t steps = cores_.steps();
    const std::int64_t found = cores_.find(search.probe(), gap);
    search.charge((cores_.steps() - steps) / 6);
    note_outcome(static_cast<double>(gap), found >= gap);
    if (found < gap) {
        harden(search, gap - 1 - found);
        return;
    }
    ++context_.counts.bound_conflicts;
    depth_ += (trail.level() - depth_) / static_cast<double>(std::min(++prunings_, remembered_prunings));
    const ConstraintId sum = cores_.log_sum();
    search.conflict(reasons(search, found - gap));
    ProofLog(context_.proof).deleted(sum, {});
}

/// The false literals that the bound rests on. The lightest of what is paid is left out while the surplus lasts.
std::vector<Lit> LookAhead::reasons(const GrayBox& search, std::int64_t surplus) {
    for (; !paid_.empty() && paid_.back().first <= surplus; paid_.pop_back()) {
        surplus -= paid_.back().first;
    }
    std::vector<Lit> clause;
    for (const std::pair<std::int64_t, Lit>& paid : paid_) {
        // Soft clauses far outnumber their variables, so one that is broken is stated by those.
        const Lit costly = paid.second;
        const auto cause = search.trail().level(costly) > 0 ? search.implying_clause(costly) : std::span<const Lit>();
        if (!cause.empty() && cause.size() <= longest_expanded_reason) {
            std::remove_copy(cause.begin(), cause.end(), std::back_inserter(clause), costly);
        } else {
            clause.push_back(~costly);
        }
    }
    std::transform(cores_.premises().begin(), cores_.premises().end(), std::back_inserter(clause),
                   [](Lit lit) { return ~lit; });
    make_distinct(clause);
    return clause;
}

/// One lemma says it for all: a reason fails, or none of the heavy literals is true.
void LookAhead::harden(GrayBox& search, std::int64_t slack) {
    const std::vector<Lit> heavy = cores_.heavier_than(slack);
    if (heavy.empty()) {
        return;
    }
    Inequality lemma{.terms = {}, .degree = std::ssize(heavy)};
    for (const Lit lit : heavy) {
        lemma.terms.push_back({1, ~lit});
    }
    for (const Lit lit : reasons(search, 0)) {
        lemma.terms.push_back({lemma.degree, lit});
    }
    normalise(lemma);
    ProofLog proof(context_.proof);
    const ConstraintId sum = cores_.log_sum();
    lemma.id = proof.implied_inequality(lemma);
    proof.deleted(sum, {});
    context_.counts.look_ahead_hardenings += heavy.size();
    has_just_hardened_ = true;
    search.charge(2 * lemma.terms.size());
    search.add_lemma(std::move(lemma));
}

} // namespace ratchet
