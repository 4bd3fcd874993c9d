// Branch and cut (Padberg and Rinaldi 1991), as a listener of a CDCL search, after Devriendt, Gleixner and Nordström
// 2021. At each fixpoint it takes one step: it moves towards the current node, which is a leaf of the tree, solves the
// LP there, and then prunes, fixes by reduced costs, runs a primal heuristic, adds cuts or branches. Cuts are made at
// the root only, and the LP is built again when many variables have been fixed.
//
// Unlike in a MIP solver, no floating-point result is trusted. The search propagates, learns and alone refutes; the LP
// tells it where to go, and hands it conflicts and implications that were checked in exact arithmetic. So a numerical
// failure only leaves a node to the search, and every conclusion can be logged in a proof.

#include "pb/lp/branch_and_cut.hpp"

#include "pb/lp/product_rows.hpp"

namespace ratchet {

BranchAndCut::LpState::LpState(const Matrix& rows, const Context& context, const Trail& trail, ProofLog& proof,
                               Terminator* stop)
    : objective(context.incumbent, trail, proof),
      relaxation(rows, objective, trail, proof, context.counts, context.settings.tuning, stop),
      duals(relaxation, objective, proof, context.counts), cuts(relaxation, proof, context),
      fixed_at_start(trail.size()) {}

BranchAndCut::BranchAndCut(Engine& engine, const Context& context, FractionalGuide& guide)
    : LinearSearch(engine, context), guide_(guide), proof_(context.proof),
      dive_(std::in_place, context.incumbent, context.settings.tuning) {}

bool BranchAndCut::resume() {
    if (lp_ && lp_->root_basis) {
        last_lp_ = std::move(lp_);
    }
    lp_.reset();
    tree_.clear();
    tree_.set_limit(HUGE_VAL);
    dive_.emplace(context_.incumbent, context_.settings.tuning);
    root_objective_.reset();
    leaf_basis_.reset();
    cdcl_until_conflict_ = nodes_ = nodes_at_start_ = fallbacks_ = 0;
    has_fixed_by_reduced_costs_ = false;
    return LinearSearch::resume();
}

bool BranchAndCut::advance(Budget budget) {
    budget_ = budget;
    catch_up();
    return engine_.solve({}, budget, this) == Outcome::unsatisfiable;
}

std::optional<double> BranchAndCut::dual_bound() const {
    if (!root_objective_ || context_.incumbent.objective().terms.empty()) {
        return std::nullopt;
    }
    return lp_->objective.cost_of(tree_.empty() ? *root_objective_ : std::max(*root_objective_, tree_.bound()));
}

void BranchAndCut::on_model(GrayBox& search) {
    cdcl_until_conflict_ = 0;
    dive_->end();
    improve(search, "lp");
    if (context_.incumbent.is_optimal()) {
        search.pause();
    }
}

void BranchAndCut::on_fixpoint(GrayBox& search) {
    step(search);
    if (lp_) {
        const std::uint64_t ticks = lp_->relaxation.ticks();
        const std::uint64_t all_polled = lp_->relaxation.polled_ticks();
        const std::uint64_t polled = all_polled - std::exchange(lp_->charged_as_polled, all_polled);
        search.charge_polled(polled);
        search.charge(ticks - std::exchange(lp_->charged, ticks) - polled + lp_->duals.take_ticks() + 1);
    }
}

/// Does one thing, and is then called again.
void BranchAndCut::step(GrayBox& search) {
    const Trail& trail = search.trail();
    const std::uint64_t conflicts = search.statistics().conflicts;
    if (!trail.has_open_variable()) {
        return;
    }
    if (conflicts < cdcl_until_conflict_) {
        tree_.follow(search);
        return;
    }
    search.look_again();
    if (!lp_ || is_outdated(trail)) {
        build(search);
        return;
    }
    if (update_cutoff(search) || !tree_.follow(search)) {
        return;
    }
    if (dive_->is_on(conflicts)) {
        if (const Lit lit = dive_->next(trail); lit.exists()) {
            search.decide(lit);
            return;
        }
    } else if (const std::uint32_t leaf = std::max(tree_.leaf_level(), search.root_level()); trail.level() > leaf) {
        search.backjump(leaf);
        return;
    } else if (leaf_basis_) {
        heuristic_ticks_ += ticks() - heuristic_start_;
        lp_->relaxation.restore(*std::exchange(leaf_basis_, std::nullopt));
    }
    if (const auto basis = tree_.take_basis()) {
        lp_->relaxation.restore(*basis);
    }
    solve(search);
}

bool BranchAndCut::is_outdated(const Trail& trail) const {
    return 100 * (trail.fixed().size() - lp_->fixed_at_start) >
           context_.settings.tuning.lp_rebuild_percentage * lp_->relaxation.variables().size();
}

void BranchAndCut::build(GrayBox& search) {
    search.backjump(0);
    if (!lp_) {
        Matrix rows(context_.incumbent.formula(), context_.proof, budget_.stop);
        context_.counts.lp_product_rows += add_product_rows(rows, context_.settings.tuning, context_.proof);
        search.charge(4 * rows.term_count());
        if (search.is_stopped()) {
            return;
        }
        lp_ = std::make_unique<LpState>(rows, context_, search.trail(), proof_, budget_.stop);
        pseudocosts_.resize(rows.variable_count());
        if (const auto last = std::move(last_lp_)) {
            lp_->relaxation.start_from(last->relaxation, *last->root_basis, proof_);
            lp_->cuts.limit_rounds(context_.settings.tuning.resumed_cut_rounds);
        }
        return;
    }
    ++context_.counts.lp_rebuilds;
    const auto old = std::exchange(lp_, std::make_unique<LpState>(lp_->relaxation.rows_worth_keeping(), context_,
                                                                  search.trail(), proof_, budget_.stop));
    const ScaledObjective& objective = lp_->objective;
    const double scale = old->objective.unit() / objective.unit();
    const double shift = (old->objective.cost_of(0) - objective.cost_of(0)) / objective.unit();
    if (nodes_ - nodes_at_start_ < context_.settings.tuning.lp_restart_nodes || !std::isfinite(scale * shift)) {
        tree_.clear();
        nodes_at_start_ = nodes_;
    }
    tree_.forget_bases();
    tree_.rescale(scale, shift);
    tree_.set_limit(HUGE_VAL);
    root_objective_ = root_objective_ ? std::optional(*root_objective_ * scale + shift) : std::nullopt;
    leaf_basis_.reset();
    dive_->end();
}

/// Says whether the incumbent has changed, and with it perhaps the trail.
bool BranchAndCut::update_cutoff(GrayBox& search) {
    if (!lp_->objective.update()) {
        return false;
    }
    tree_.set_limit(static_cast<double>(*lp_->objective.limit()));
    lp_->duals.fix_at_root(search);
    has_fixed_by_reduced_costs_ = false;
    return true;
}

void BranchAndCut::solve(GrayBox& search) {
    using Result = Simplex::Result;
    Relaxation& relaxation = lp_->relaxation;
    Result result = relaxation.solve(budget_, is_at_root(search));
    if (result == Result::infeasible || result == Result::past_cutoff) {
        if (prune(search, result == Result::infeasible)) {
            return;
        }
        result = relaxation.solve(budget_, is_at_root(search), false);
    }
    if (result == Result::optimal) {
        use_optimum(search);
    } else if (result == Result::unfinished) {
        root_objective_ = nodes_ == 0 && is_at_root(search) ? relaxation.reached() : root_objective_;
    } else if (!prune(search, true)) {
        ++context_.counts.lp_failures;
        cdcl_until_conflict_ = search.statistics().conflicts + (std::uint64_t{1} << std::min(fallbacks_++, 20U));
    }
}

bool BranchAndCut::prune(GrayBox& search, bool infeasible) {
    if (!lp_->duals.prune(search, infeasible)) {
        return false;
    }
    if (const auto origin = leaf_basis_ ? std::nullopt : tree_.take_origin()) {
        pseudocosts_.observe_pruning(origin->literal);
    }
    has_fixed_by_reduced_costs_ = false;
    fallbacks_ = 0;
    return true;
}

void BranchAndCut::use_optimum(GrayBox& search) {
    const Tuning& tuning = context_.settings.tuning;
    Relaxation& relaxation = lp_->relaxation;
    const bool at_root = is_at_root(search);
    if (at_root) {
        root_objective_ = relaxation.objective();
        lp_->duals.note_root(context_.incumbent, search.trail());
        if (engine_.is_retractable()) {
            lp_->root_basis = relaxation.basis();
        }
        publish_guide(search.trail());
    }
    const auto& limit = lp_->objective.limit();
    if (limit && relaxation.objective() > static_cast<double>(*limit) + 1e-7 && prune(search, false)) {
        return;
    }
    if (context_.incumbent.is_optimal()) {
        search.pause();
    } else if (relaxation.activate_violated() || fix_by_reduced_costs(search)) {
        return;
    } else if (relaxation.fractional().empty()) {
        round_by_search(search, std::uint64_t{1} << std::min(fallbacks_++, 20U));
    } else if (leaf_basis_ && ticks() - heuristic_start_ >
                                  tuning.lp_dive_length * static_cast<double>(heuristic_start_ + 4 * budget_.ticks)) {
        dive_->end();
        round_by_search(search, tuning.lp_rounding_conflicts);
    } else if (leaf_basis_) {
        dive_->plan(relaxation);
    } else {
        tree_.raise_leaf(relaxation.objective());
        if (const auto origin = tree_.take_origin()) {
            pseudocosts_.observe(*origin, relaxation.objective());
        }
        if (!look_for_solution(search) && !(at_root && lp_->cuts.add(search, limit))) {
            branch(search);
        }
    }
}

bool BranchAndCut::fix_by_reduced_costs(GrayBox& search) {
    const auto& limit = lp_->objective.limit();
    const Relaxation& relaxation = lp_->relaxation;
    const Trail& trail = search.trail();
    if (!limit || has_fixed_by_reduced_costs_ || leaf_basis_) {
        return false;
    }
    const std::size_t count =
        relaxation.count_reduced_costs_above(static_cast<double>(*limit) - relaxation.objective() + 1e-4);
    if (count == 0 ||
        (!is_at_root(search) && 100 * count < context_.settings.tuning.lp_fixing_percentage *
                                                  (relaxation.matrix().variable_count() -
                                                   std::min(trail.size(), relaxation.matrix().variable_count())))) {
        return false;
    }
    has_fixed_by_reduced_costs_ = true;
    lp_->duals.fix(search);
    return true;
}

/// Starts a primal heuristic below the leaf, if one is due: a rounding or a dive.
bool BranchAndCut::look_for_solution(GrayBox& search) {
    const Tuning& tuning = context_.settings.tuning;
    const std::uint64_t effort =
        context_.incumbent.exists() ? tuning.lp_heuristic_effort : tuning.lp_heuristic_effort_without_solution;
    if (100 * heuristic_ticks_ > effort * ticks() && heuristics_run_ > 1) {
        return false;
    }
    leaf_basis_ = lp_->relaxation.basis();
    heuristic_start_ = ticks();
    // Every run is charged some ticks, so that runs cannot follow each other for ever.
    heuristic_ticks_ += tuning.slice / 50 + 1;
    publish_guide(search.trail());
    if (heuristics_run_++ % tuning.lp_heuristics_per_rounding == 0) {
        round_by_search(search, tuning.lp_rounding_conflicts);
    } else {
        ++context_.counts.lp_dives;
        dive_->start(search.statistics().conflicts);
    }
    return true;
}

void BranchAndCut::branch(GrayBox& search) {
    const Tuning& tuning = context_.settings.tuning;
    Relaxation& relaxation = lp_->relaxation;
    ++nodes_;
    ++context_.counts.lp_nodes;
    fallbacks_ = 0;
    has_fixed_by_reduced_costs_ = false;
    relaxation.deactivate_idle(tree_.empty() ? 1 : tuning.lp_row_idle_solves);
    const std::uint64_t allowed_ticks = tuning.lp_strong_branching_effort * ticks() / 100 + tuning.slice;
    const bool branches_strongly = allowed_ticks > strong_branching_ticks_ && !lp_->objective.terms().empty();
    const std::uint64_t before = relaxation.ticks();
    Tree::Split split = pseudocosts_.choose(
        relaxation, search,
        {branches_strongly ? std::min(allowed_ticks - strong_branching_ticks_, 4 * budget_.ticks) : 0, budget_.stop});
    strong_branching_ticks_ += relaxation.ticks() - before;
    if (tree_.size() * relaxation.variables().size() > tuning.lp_basis_bytes) {
        split.basis.reset();
    }
    tree_.split(search, std::move(split));
}

/// The search decides by itself for a while, on the rounded LP optimum, the most nearly integral literals first.
void BranchAndCut::round_by_search(GrayBox& search, std::uint64_t conflicts) {
    const Relaxation& relaxation = lp_->relaxation;
    std::vector<Lit> rounded;
    for (const Var var : relaxation.variables()) {
        if (search.trail().is_open(var)) {
            rounded.emplace_back(var, relaxation.value(Lit::positive(var)) < 0.5);
        }
    }
    // Setting a variable true propagates more than setting it false, so those go first.
    const auto doubt = [&](Lit lit) { return relaxation.value(~lit) + (lit.negated() ? 0.3 : 0); };
    std::stable_sort(rounded.begin(), rounded.end(), [&](Lit a, Lit b) { return doubt(a) < doubt(b); });
    search.charge(3 * rounded.size());
    search.prefer(rounded);
    search.decide_next(rounded, static_cast<std::uint32_t>(conflicts));
    cdcl_until_conflict_ = search.statistics().conflicts + conflicts;
}

void BranchAndCut::publish_guide(const Trail& trail) {
    const Var variables = context_.incumbent.formula().variable_count;
    guide_.values.resize(variables);
    guide_.reduced_costs.assign(variables, HUGE_VALF);
    lp_->relaxation.write_reduced_costs(guide_);
    for (Var var = 0; var < variables; ++var) {
        const Lit lit = Lit::positive(var);
        guide_.values[var] =
            static_cast<float>(trail.is_open(var) ? lp_->relaxation.value(lit) : (trail.is_true(lit) ? 1 : 0));
    }
}

} // namespace ratchet
