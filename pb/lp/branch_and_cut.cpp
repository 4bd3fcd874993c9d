#include "pb/lp/branch_and_cut.hpp"

#include "pb/lp/product_rows.hpp"

namespace ratchet {

namespace {

// Percentages of all the ticks.
constexpr std::uint64_t excursion_effort = 15;
constexpr std::uint64_t excursion_effort_without_solution = 50;
constexpr std::uint64_t lp_trial_effort = 20;

/// The relaxation is built again once this percentage of its variables is fixed.
constexpr std::size_t rebuild_percentage = 20;
/// A tree of fewer nodes is then given up, for the sake of new cuts.
constexpr std::uint64_t most_abandoned_nodes = 500;
/// Below the root, reduced costs must fix this percentage of the open variables to be worth a row.
constexpr std::size_t least_fixed_percentage = 10;
/// A dive is finished by rounding once it has taken this part of all the ticks before it.
constexpr double dive_length = 0.5;
constexpr std::uint64_t rounding_conflicts = 30;
constexpr std::uint32_t idle_solves = 40;
/// Past this many bytes in all, new nodes keep no basis.
constexpr std::uint64_t most_basis_bytes = 200'000'000;

} // namespace

BranchAndCut::Program::Program(const Matrix& rows, const Context& context, const Trail& trail, ProofLog& proof)
    : objective(context.incumbent, trail, proof), relaxation(rows, objective, trail, proof, context.counts),
      duals(relaxation, objective, proof, context.counts), cuts(relaxation, proof, context),
      fixed_at_start(trail.size()) {}

BranchAndCut::BranchAndCut(Engine& engine, const Context& context, FractionalGuide& guide)
    : LinearSearch(engine, context), guide_(guide), proof_(context.proof),
      pseudocosts_(context.incumbent.formula().variable_count), dive_(context.incumbent) {}

bool BranchAndCut::advance(Budget budget) {
    budget_ = budget;
    catch_up();
    return engine_.solve({}, budget, this) == Outcome::unsatisfiable;
}

std::optional<double> BranchAndCut::reach() const {
    if (!root_objective_ || context_.incumbent.objective().terms.empty()) {
        return std::nullopt;
    }
    return program_->objective.cost_of(tree_.empty() ? *root_objective_ : std::max(*root_objective_, tree_.bound()));
}

void BranchAndCut::on_model(GrayBox& search) {
    free_until_ = 0;
    dive_.end();
    improve(search, "lp");
    if (context_.incumbent.is_optimal()) {
        search.pause();
    }
}

void BranchAndCut::on_fixpoint(GrayBox& search) {
    step(search);
    if (program_) {
        const std::uint64_t ticks = program_->relaxation.ticks();
        search.charge(ticks - std::exchange(program_->charged, ticks) + program_->duals.take_ticks() + 1);
    }
}

/// Does one thing, and is then called again.
void BranchAndCut::step(GrayBox& search) {
    const Trail& trail = search.trail();
    const std::uint64_t conflicts = search.statistics().conflicts;
    if (!trail.has_open_variable()) {
        return;
    }
    if (conflicts < free_until_) {
        tree_.follow(search);
        return;
    }
    search.look_again();
    if (!program_ || is_outdated(trail)) {
        build(search);
        return;
    }
    if (follow_limit(search) || !tree_.follow(search)) {
        return;
    }
    if (dive_.is_on(conflicts)) {
        if (const Lit lit = dive_.next(trail); lit.exists()) {
            search.decide(lit);
            return;
        }
    } else if (trail.level() > tree_.leaf_level()) {
        search.backjump(tree_.leaf_level());
        return;
    } else if (leaf_basis_) {
        excursion_ticks_ += ticks() - excursion_start_;
        program_->relaxation.restore(*std::exchange(leaf_basis_, std::nullopt));
    }
    if (const auto basis = tree_.take_basis()) {
        program_->relaxation.restore(*basis);
    }
    solve(search);
}

bool BranchAndCut::is_outdated(const Trail& trail) const {
    return 100 * (trail.fixed().size() - program_->fixed_at_start) >
           rebuild_percentage * program_->relaxation.variables().size();
}

void BranchAndCut::build(GrayBox& search) {
    if (search.trail().level() > 0) {
        search.backjump(0);
        return;
    }
    if (!program_) {
        Matrix rows(context_.incumbent.formula(), context_.proof);
        context_.counts.lp_product_rows += add_product_rows(rows, context_.proof);
        search.charge(4 * rows.term_count());
        program_ = std::make_unique<Program>(rows, context_, search.trail(), proof_);
        return;
    }
    ++context_.counts.lp_rebuilds;
    const auto old = std::exchange(program_, std::make_unique<Program>(program_->relaxation.rows_worth_keeping(),
                                                                       context_, search.trail(), proof_));
    const ScaledObjective& objective = program_->objective;
    const double scale = old->objective.unit() / objective.unit();
    const double shift = (old->objective.cost_of(0) - objective.cost_of(0)) / objective.unit();
    if (nodes_ - nodes_at_start_ < most_abandoned_nodes || !std::isfinite(scale * shift)) {
        tree_.clear();
        nodes_at_start_ = nodes_;
    }
    tree_.forget_bases();
    tree_.rescale(scale, shift);
    tree_.set_limit(HUGE_VAL);
    root_objective_ = root_objective_ ? std::optional(*root_objective_ * scale + shift) : std::nullopt;
    leaf_basis_.reset();
    dive_.end();
}

/// Says whether the incumbent has changed, and with it perhaps the trail.
bool BranchAndCut::follow_limit(GrayBox& search) {
    if (!program_->objective.update()) {
        return false;
    }
    tree_.set_limit(static_cast<double>(*program_->objective.limit()));
    program_->duals.fix_at_root(search);
    has_fixed_ = false;
    return true;
}

void BranchAndCut::solve(GrayBox& search) {
    using Result = Simplex::Result;
    Relaxation& relaxation = program_->relaxation;
    Result result = relaxation.solve(budget_);
    if (result == Result::infeasible || result == Result::past_cutoff) {
        if (prune(search, result == Result::infeasible)) {
            return;
        }
        result = relaxation.solve(budget_, false);
    }
    if (result == Result::optimal) {
        use_optimum(search);
    } else if (result == Result::unfinished) {
        root_objective_ = nodes_ == 0 && search.trail().level() == 0 ? relaxation.reached() : root_objective_;
    } else if (!prune(search, true)) {
        ++context_.counts.lp_failures;
        free_until_ = search.statistics().conflicts + (std::uint64_t{1} << std::min(handovers_++, 20U));
    }
}

bool BranchAndCut::prune(GrayBox& search, bool infeasible) {
    if (!program_->duals.prune(search, infeasible)) {
        return false;
    }
    if (const auto origin = leaf_basis_ ? std::nullopt : tree_.take_origin()) {
        pseudocosts_.observe_pruning(origin->literal);
    }
    has_fixed_ = false;
    handovers_ = 0;
    return true;
}

void BranchAndCut::use_optimum(GrayBox& search) {
    Relaxation& relaxation = program_->relaxation;
    const bool at_root = search.trail().level() == 0;
    if (at_root) {
        root_objective_ = relaxation.objective();
        program_->duals.note_root(context_.incumbent);
        publish_guide(search.trail());
    }
    const auto& limit = program_->objective.limit();
    if (limit && relaxation.objective() > static_cast<double>(*limit) + 1e-7 && prune(search, false)) {
        return;
    }
    if (context_.incumbent.is_optimal()) {
        search.pause();
    } else if (relaxation.activate_violated() || fix_by_reduced_costs(search)) {
        return;
    } else if (relaxation.fractional().empty()) {
        round_by_search(search, std::uint64_t{1} << std::min(handovers_++, 20U));
    } else if (leaf_basis_ &&
               ticks() - excursion_start_ > dive_length * static_cast<double>(excursion_start_ + 4 * budget_.ticks)) {
        dive_.end();
        round_by_search(search, rounding_conflicts);
    } else if (leaf_basis_) {
        dive_.plan(relaxation);
    } else {
        tree_.raise_leaf(relaxation.objective());
        if (const auto origin = tree_.take_origin()) {
            pseudocosts_.observe(*origin, relaxation.objective());
        }
        if (!look_for_solution(search) && !(at_root && program_->cuts.add(search, limit))) {
            branch(search);
        }
    }
}

bool BranchAndCut::fix_by_reduced_costs(GrayBox& search) {
    const auto& limit = program_->objective.limit();
    const Relaxation& relaxation = program_->relaxation;
    const Trail& trail = search.trail();
    if (!limit || has_fixed_ || leaf_basis_) {
        return false;
    }
    const std::size_t count = relaxation.count_dearer_than(static_cast<double>(*limit) - relaxation.objective() + 1e-4);
    if (count == 0 ||
        (trail.level() > 0 && 100 * count < least_fixed_percentage * (trail.variable_count() - trail.size()))) {
        return false;
    }
    has_fixed_ = true;
    program_->duals.fix(search);
    return true;
}

/// Starts an excursion below the leaf, if one is due: a rounding or a dive.
bool BranchAndCut::look_for_solution(GrayBox& search) {
    const std::uint64_t effort = context_.incumbent.exists() ? excursion_effort : excursion_effort_without_solution;
    if (100 * excursion_ticks_ > effort * ticks() && excursions_ > 1) {
        return false;
    }
    leaf_basis_ = program_->relaxation.basis();
    excursion_start_ = ticks();
    // Each costs something, so that they cannot follow each other for ever.
    excursion_ticks_ += context_.settings.tuning.slice / 50 + 1;
    publish_guide(search.trail());
    if (excursions_++ % 3 == 0) {
        round_by_search(search, rounding_conflicts);
    } else {
        ++context_.counts.lp_dives;
        dive_.start(search.statistics().conflicts);
    }
    return true;
}

void BranchAndCut::branch(GrayBox& search) {
    Relaxation& relaxation = program_->relaxation;
    ++nodes_;
    ++context_.counts.lp_nodes;
    handovers_ = 0;
    has_fixed_ = false;
    relaxation.deactivate_idle(tree_.empty() ? 1 : idle_solves);
    const std::uint64_t allowance = lp_trial_effort * ticks() / 100 + context_.settings.tuning.slice;
    const bool tries = allowance > trial_ticks_ && !program_->objective.terms().empty();
    const std::uint64_t before = relaxation.ticks();
    Tree::Split split =
        pseudocosts_.choose(relaxation, search, tries ? std::min(allowance - trial_ticks_, 4 * budget_.ticks) : 0);
    trial_ticks_ += relaxation.ticks() - before;
    if (tree_.size() * relaxation.variables().size() > most_basis_bytes) {
        split.basis.reset();
    }
    tree_.split(search, std::move(split));
}

/// The search decides by itself for a while, following the optimum where that is surest.
void BranchAndCut::round_by_search(GrayBox& search, std::uint64_t conflicts) {
    const Relaxation& relaxation = program_->relaxation;
    std::vector<Lit> rounded;
    for (const Var var : relaxation.variables()) {
        if (search.trail().is_open(var)) {
            rounded.emplace_back(var, relaxation.value(Lit::positive(var)) < 0.5);
        }
    }
    // A true variable settles more than a false one.
    const auto doubt = [&](Lit lit) { return relaxation.value(~lit) + (lit.negated() ? 0.3 : 0); };
    std::stable_sort(rounded.begin(), rounded.end(), [&](Lit a, Lit b) { return doubt(a) < doubt(b); });
    search.charge(3 * rounded.size());
    search.prefer(rounded);
    search.decide_next(rounded, static_cast<std::uint32_t>(conflicts));
    free_until_ = search.statistics().conflicts + conflicts;
}

void BranchAndCut::publish_guide(const Trail& trail) {
    guide_.values.resize(trail.variable_count());
    guide_.regrets.assign(trail.variable_count(), HUGE_VALF);
    program_->relaxation.price(guide_);
    for (Var var = 0; var < trail.variable_count(); ++var) {
        const Lit lit = Lit::positive(var);
        guide_.values[var] =
            static_cast<float>(trail.is_open(var) ? program_->relaxation.value(lit) : (trail.is_true(lit) ? 1 : 0));
    }
}

} // namespace ratchet
