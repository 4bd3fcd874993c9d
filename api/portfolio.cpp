#include "api/portfolio.hpp"

#include "api/preparation.hpp"
#include "core/proof/proof_lane.hpp"
#include "maxsat/soft_cliques.hpp"
#include "pb/black_box.hpp"
#include "pb/core_guided.hpp"
#include "pb/gray_box.hpp"
#include "pb/local_search.hpp"

namespace ratchet {

Portfolio::Portfolio(Incumbent& incumbent, const Options& options, Proof* proof, const std::atomic<bool>& stop)
    : incumbent_(incumbent), formula_(incumbent.formula()), options_(options), proof_(proof), stop_(stop) {
    options_.search = settings_for(formula_, options.search);
    if (options.mode != Mode::automatic) {
        enlist(options.mode, {});
    } else if (options.bound_encoding) {
        enlist(Mode::black_box, {});
    } else {
        enlist(Mode::gray_box, {});
        if (!formula_.objective.terms.empty()) {
            enlist(Mode::core_guided, {.least_share = 0.5, .most_share = 4, .delay = 0.5});
            enlist(Mode::local_search, {.least_share = 0.1, .most_share = 1, .delay = 1.5});
        }
    }
}

void Portfolio::enlist(Mode mode, Schedule::Terms terms) {
    members_.push_back({.mode = mode});
    schedule_.add(terms);
}

/// False if it was stopped.
bool Portfolio::build(std::size_t number) {
    Member& member = members_[number];
    const SearchSettings& settings = options_.search;
    if (member.mode == Mode::local_search) {
        member.strategy = std::make_unique<LocalSearch>(incumbent_, settings, proof_);
        return true;
    }
    if (proof_ != nullptr && members_.size() > 1) {
        member.lane = std::make_unique<ProofLane>(*proof_, formula_.variable_count, number, members_.size());
    }
    Proof* const proof = member.lane ? member.lane.get() : proof_;
    Engine& engine = *(member.engine = std::make_unique<Engine>(settings, proof));
    const Preparation preparation = prepare(engine, formula_, settings, proof, stop_);
    graph_resolvents_ += preparation.graph_resolvents;
    if (!preparation.loaded) {
        return false;
    }
    if (member.mode == Mode::core_guided) {
        auto driver = std::make_unique<CoreGuidedDriver>(engine, incumbent_, settings.tuning, proof);
        soft_cliques_ = add_soft_cliques(formula_, driver->reformulation(), proof);
        member.strategy = std::move(driver);
    } else if (member.mode == Mode::black_box) {
        const auto& sums = options_.bound_encoding;
        member.strategy = std::make_unique<BlackBoxDriver>(engine, incumbent_, settings.tuning, proof,
                                                           sums ? std::optional(BoundEncoding{*sums}) : std::nullopt);
    } else {
        member.strategy = std::make_unique<GrayBoxDriver>(engine, incumbent_, settings.tuning, proof);
    }
    return true;
}

/// What one engine has fixed holds in every solution better than the incumbent, so it holds for all.
void Portfolio::exchange_fixed_literals(Member& member) {
    if (!member.engine || members_.size() == 1) {
        return;
    }
    for (; member.taken < fixed_.size(); ++member.taken) {
        member.engine->add_clause({&fixed_[member.taken], 1});
    }
    for (const Lit lit : member.engine->fixed().subspan(member.given)) {
        if (lit.var() < formula_.variable_count) {
            fixed_.push_back(lit);
        }
    }
    member.given = member.engine->fixed().size();
    member.taken = fixed_.size();
}

bool Portfolio::advance() {
    const std::size_t number = schedule_.next();
    Member& member = members_[number];
    if (!member.strategy && !build(number)) {
        return false;
    }
    const std::uint64_t solutions = incumbent_.solutions();
    const std::optional<Integer> bound = member.strategy->lower_bound();
    exchange_fixed_literals(member);
    if (member.strategy->advance({options_.search.tuning.slice, &stop_})) {
        return true;
    }
    exchange_fixed_literals(member);
    schedule_.record(number, incumbent_.solutions() > solutions || member.strategy->lower_bound() != bound);
    return false;
}

Integer Portfolio::lower_bound() {
    Integer best = formula_.objective.offset;
    for (const Member& member : members_) {
        if (member.strategy) {
            best = std::max(best, member.strategy->lower_bound().value_or(best));
        }
    }
    return best;
}

void Portfolio::count(std::vector<Counter>& counters) const {
    // The same counters are reported whichever strategies have had a turn.
    add_counts(counters, ClausalBoundStatistics());
    for (const std::string_view name : {"bold_steps", "cores", "core_literals_dropped", "counting_variables", "strata",
                                        "hardened", "flips", "weight_rises", "local_restarts"}) {
        add_count(counters, name, 0);
    }
    for (const Member& member : members_) {
        if (member.engine) {
            add_counts(counters, member.engine->statistics());
        }
        if (member.strategy) {
            member.strategy->count(counters);
        }
    }
    add_count(counters, "graph_resolvents", graph_resolvents_);
    add_count(counters, "soft_cliques", soft_cliques_);
}

} // namespace ratchet
