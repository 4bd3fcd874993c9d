#include "pb/local_search.hpp"

namespace ratchet {

namespace {
constexpr std::size_t samples = 32;
constexpr std::uint64_t terms_per_tick = 3;
/// One escape in this many takes any literal of its row, which breaks cycles.
constexpr std::uint32_t noise_interval = 100;
} // namespace

LocalSearch::LocalSearch(Incumbent& incumbent, const SearchSettings& settings, Proof* proof)
    : incumbent_(incumbent), proof_(proof), random_(settings.seed), landscape_(incumbent.formula()),
      flipped_at_(incumbent.formula().variable_count), patience_(settings.tuning.slice / 4 + flipped_at_.size()) {}

void LocalSearch::restart() {
    Assignment start = incumbent_.values();
    if (!incumbent_.exists()) {
        start.resize(flipped_at_.size());
        for (Var var = 0; var < start.size(); ++var) {
            start.make_true({var, restarts_ == 0 || random_.coin()});
        }
    }
    ++restarts_;
    landscape_.reset(start);
    best_cost_ = incumbent_.exists() ? std::optional(landscape_.cost()) : std::nullopt;
    solutions_seen_ = incumbent_.solutions();
    restart_at_ = steps_ + patience_;
    note_if_best();
}

bool LocalSearch::advance(Budget budget) {
    const auto spent = [this] { return landscape_.work() / terms_per_tick + steps_ * samples / 4; };
    if (steps_ >= restart_at_ || solutions_seen_ != incumbent_.solutions()) {
        restart();
    }
    const auto stopped = [&] { return budget.stop != nullptr && budget.stop->load(std::memory_order_relaxed); };
    for (const std::uint64_t start = spent(); spent() - start < budget.ticks && !stopped(); ++steps_) {
        if (const std::optional<Var> var = choose()) {
            landscape_.flip(*var);
            flipped_at_[*var] = ++flips_;
            if (flips_since_best_) {
                flips_since_best_->push_back(*var);
            }
            note_if_best();
        }
    }
    report_best();
    if (pays_nothing() && proof_ != nullptr) {
        proof_->implied({});
    }
    return pays_nothing();
}

bool LocalSearch::is_better(Var candidate, std::optional<Var> best) const {
    if (!best || landscape_.gain(candidate) != landscape_.gain(*best)) {
        return !best || landscape_.gain(candidate) > landscape_.gain(*best);
    }
    return flipped_at_[candidate] < flipped_at_[*best];
}

std::optional<Var> LocalSearch::choose() {
    const std::span<const Var> gainful = landscape_.gainful();
    std::optional<Var> best;
    for (std::size_t sample = 0; sample < std::min(gainful.size(), samples); ++sample) {
        const Var candidate = gainful[gainful.size() <= samples ? sample : random_.below(gainful.size())];
        best = is_better(candidate, best) ? candidate : best;
    }
    return best ? best : escape();
}

/// Hard constraints come first; the cost is pushed down only while they all hold.
std::optional<Var> LocalSearch::escape() {
    const auto broken = landscape_.broken_hard().empty() ? landscape_.broken_soft() : landscape_.broken_hard();
    if (broken.empty()) {
        return std::nullopt;
    }
    ++escapes_;
    for (const std::uint32_t row : broken) {
        landscape_.raise_weight(row);
    }
    const bool noisy = random_.below(noise_interval) == 0;
    std::optional<Var> best;
    std::uint32_t seen = 0;
    for (const Lit lit : landscape_.literals(broken[random_.below(broken.size())])) {
        if (!landscape_.values().satisfies(lit) && (noisy ? random_.below(++seen) == 0 : is_better(lit.var(), best))) {
            best = lit.var();
        }
    }
    return best;
}

void LocalSearch::note_if_best() {
    if (landscape_.broken_hard().empty() && (!best_cost_ || landscape_.cost() < *best_cost_)) {
        best_cost_ = landscape_.cost();
        flips_since_best_.emplace();
        restart_at_ = steps_ + patience_;
    }
}

void LocalSearch::report_best() {
    if (!flips_since_best_) {
        return;
    }
    Assignment best = landscape_.values();
    for (const Var var : *flips_since_best_) {
        best.make_true(~best.literal(var));
    }
    flips_since_best_.reset();
    if (incumbent_.formula().is_satisfied_by(best)) {
        incumbent_.offer(std::move(best), "local-search");
        solutions_seen_ = incumbent_.solutions();
    } else {
        // Rounding let a broken constraint pass.
        restart_at_ = 0;
    }
}

void LocalSearch::count(std::vector<Counter>& counters) const {
    add_count(counters, "flips", flips_);
    add_count(counters, "weight_rises", escapes_);
    add_count(counters, "local_restarts", restarts_);
}

} // namespace ratchet
