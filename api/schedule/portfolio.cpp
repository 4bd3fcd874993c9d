#include "api/schedule/portfolio.hpp"

#include "api/preparation.hpp"
#include "core/proof/proof_lane.hpp"
#include "maxsat/clique_search.hpp"
#include "maxsat/look_ahead.hpp"
#include "maxsat/resolution/resolution_search.hpp"
#include "maxsat/soft_cliques.hpp"
#include "pb/black_box.hpp"
#include "pb/cores/core_guided.hpp"
#include "pb/gray_box.hpp"
#include "pb/knapsack/equal_sums.hpp"
#include "pb/knapsack/knapsack.hpp"
#include "pb/local/local_search.hpp"
#include "pb/local/model_walk.hpp"
#include "pb/lp/branch_and_cut.hpp"

namespace ratchet {

namespace {

/// Loading an engine takes about this many ticks for each term.
constexpr std::uint64_t loading_ticks = 2;
/// Symmetries are looked for after this many slices, and this many ticks for each term.
constexpr std::uint64_t symmetry_slices = 10;
constexpr std::uint64_t symmetry_ticks = 400;

} // namespace

Portfolio::Portfolio(const Context& context, const Options& options, Occasion occasion,
                     NeighbourhoodSearch::Solve solve_neighbourhood)
    : context_(context), options_(options), formula_(context.incumbent.formula()), formula_size_(formula_.size()),
      solve_neighbourhood_(std::move(solve_neighbourhood)),
      schedule_(options.search.tuning.slice, formula_.objective.offset.to_double()),
      noticeboard_(formula_.variable_count) {
    for (const auto& [role, terms] : line_up(formula_, options, occasion, context.proof)) {
        members_.push_back({.role = role});
        schedule_.add(terms);
    }
    if (options.is_automatic() && options.parts.symmetry && occasion == Occasion::main && context.proof == nullptr) {
        symmetry_due_ = symmetry_slices * options.search.tuning.slice +
                        std::min(symmetry_ticks, options.search.tuning.slice / 100) * formula_size_;
    }
}

bool Portfolio::shares(const Member& member) const {
    return member.engine && !stays_near_incumbent(member.role) && members_.size() > 1 && options_.parts.sharing &&
           !ProofLog(context_.proof).knows_only_clauses();
}

/// False if it was stopped.
bool Portfolio::build(std::size_t number, const std::atomic<bool>* stop) {
    Member& member = members_[number];
    if (context_.proof != nullptr && members_.size() > 1) {
        member.lane = std::make_unique<ProofLane>(*context_.proof, formula_.variable_count, number, members_.size());
    }
    member.proof = stays_near_incumbent(member.role) ? nullptr : (member.lane ? member.lane.get() : context_.proof);
    if (needs_engine(member.role) && !build_engine(member, stop)) {
        return false;
    }
    member.strategy = make_strategy(member);
    return true;
}

bool Portfolio::build_engine(Member& member, const std::atomic<bool>* stop) {
    const SearchSettings settings = settings_for(member.role, formula_, options_.search);
    Engine& engine = *(member.engine = std::make_unique<Engine>(settings, member.proof));
    const Preparation preparation = prepare(engine, formula_, settings, member.proof, stop);
    context_.counts.graph_resolvents += preparation.graph_resolvents;
    if (!preparation.loaded) {
        return false;
    }
    // An encoding of the bound comes back to its own variables at every solution.
    if (!options_.bound_encoding) {
        engine.allow_elimination();
    }
    for (const WeightedLit& term : formula_.objective.terms) {
        engine.freeze(term.literal.var());
    }
    if (shares(member)) {
        engine.share_below(formula_.variable_count);
    }
    return true;
}

std::unique_ptr<Strategy> Portfolio::make_strategy(Member& member) {
    const Context context{context_.incumbent, context_.settings, context_.counts, member.proof};
    switch (member.role) {
    case Role::black_box: {
        const auto& sums = options_.bound_encoding;
        return std::make_unique<BlackBoxDriver>(*member.engine, context,
                                                sums ? std::optional(BoundEncoding{*sums}) : std::nullopt);
    }
    case Role::core_guided: {
        auto driver = std::make_unique<CoreGuidedDriver>(*member.engine, context);
        add_soft_cliques(*member.engine, context, driver->reformulation());
        return driver;
    }
    case Role::lp:
        return std::make_unique<BranchAndCut>(*member.engine, context, guide_);
    case Role::look_ahead:
        return std::make_unique<LookAhead>(*member.engine, context);
    case Role::local_search:
        return std::make_unique<LocalSearch>(context);
    case Role::neighbourhoods:
        return std::make_unique<NeighbourhoodSearch>(*member.engine, context, guide_, solve_neighbourhood_);
    case Role::walk:
        return std::make_unique<ModelWalk>(*member.engine, context);
    case Role::knapsack:
        return std::make_unique<Knapsack>(context);
    case Role::equal_sums:
        return std::make_unique<EqualSums>(context);
    case Role::cliques:
        return std::make_unique<CliqueSearch>(context);
    case Role::resolution:
        return std::make_unique<ResolutionSearch>(context);
    default:
        return std::make_unique<GrayBoxDriver>(*member.engine, context);
    }
}

/// The LP is left out: it gains nothing from the clauses, and they would spoil its roundings.
void Portfolio::break_symmetries(Member& member, const std::atomic<bool>* stop) {
    if (!symmetry_due_ || ticks_ < *symmetry_due_ || !member.engine || member.role == Role::lp ||
        stays_near_incumbent(member.role) || std::exchange(member.has_symmetry_breaking, true)) {
        return;
    }
    if (!symmetry_breaking_) {
        symmetry_breaking_.emplace(formula_, Budget{*symmetry_due_ / 2, stop});
        context_.counts.symmetries += symmetry_breaking_->symmetries();
    }
    symmetry_breaking_->add_to(*member.engine);
}

bool Portfolio::advance(const std::atomic<bool>* stop) {
    const std::size_t number = schedule_.next();
    Member& member = members_[number];
    const bool is_new = !member.strategy;
    const std::uint64_t ticks = is_new ? 0 : member.strategy->ticks();
    if (is_new && !build(number, stop)) {
        return false;
    }
    const Incumbent& incumbent = context_.incumbent;
    const std::uint64_t solutions = incumbent.solutions();
    break_symmetries(member, stop);
    if (shares(member)) {
        context_.counts.shared_clauses += noticeboard_.give_to(*member.engine, member.reader, member.proof);
    }
    const bool finished = member.strategy->advance({options_.search.tuning.slice, stop}) || incumbent.is_optimal();
    if (!finished && shares(member)) {
        noticeboard_.take_from(*member.engine, member.reader, member.proof);
    }
    const Schedule::Turn turn{
        .ticks = member.strategy->ticks() - ticks + (is_new ? loading_ticks * formula_size_ : 0) +
                 (incumbent.solutions() - solutions) * formula_size_ / 8,
        .found_solution = incumbent.solutions() > solutions,
        .reach = member.strategy->reach(),
        .promise = member.strategy->promise(),
        .cost = incumbent.exists() ? std::optional(incumbent.cost().to_double()) : std::nullopt,
    };
    schedule_.record(number, turn);
    ticks_ += turn.ticks;
    if (member.strategy->has_given_up()) {
        schedule_.dismiss(number);
        member.strategy.reset();
    }
    return finished;
}

Statistics Portfolio::statistics() const {
    Statistics total;
    for (const Member& member : members_) {
        if (member.engine) {
            total += member.engine->statistics();
        }
    }
    return total;
}

} // namespace ratchet
