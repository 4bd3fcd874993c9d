#include "api/schedule/exchange.hpp"

namespace ratchet {

namespace {
constexpr std::size_t most_batches = 50;
} // namespace

bool Exchange::Bounds::improve(const Bounds& other) {
    const bool is_cheaper = other.best && (!best || other.best->cost < best->cost);
    const bool is_news = is_cheaper || lower < other.lower || (other.are_final && !are_final);
    best = is_cheaper ? other.best : best;
    lower = std::max(lower, other.lower);
    are_final = are_final || other.are_final;
    return is_news;
}

void Exchange::post(const Bounds& bounds) {
    const std::scoped_lock lock(mutex_);
    if (bounds_.improve(bounds)) {
        improved_.notify_all();
    }
}

Exchange::Bounds Exchange::bounds() const {
    const std::scoped_lock lock(mutex_);
    return bounds_;
}

bool Exchange::beats(const Incumbent& incumbent) const {
    return bounds_.best && (!incumbent.exists() || bounds_.best->cost < incumbent.cost());
}

void Exchange::wait_for_better(const Incumbent& incumbent, std::chrono::milliseconds longest) const {
    std::unique_lock lock(mutex_);
    improved_.wait_for(lock, longest, [&] { return bounds_.are_final || beats(incumbent); });
}

void Exchange::offer(const Incumbent& incumbent, std::string_view finder) {
    if (const auto best = bounds().best; incumbent.exists() && (!best || incumbent.cost() < best->cost)) {
        post({.best = std::make_shared<const Best>(Best{incumbent.solution(), incumbent.cost(), finder})});
    }
}

bool Exchange::trade(Incumbent& incumbent, bool is_final) {
    offer(incumbent, "");
    post({.lower = incumbent.lower_bound(), .are_final = is_final});
    const Bounds known = bounds();
    if (known.best) {
        incumbent.adopt(known.best->values, known.best->cost, known.best->finder);
    }
    incumbent.raise_lower_bound(*known.lower, no_id);
    if (incumbent.is_optimal()) {
        post({.are_final = true});
    }
    return known.are_final || incumbent.is_optimal();
}

Exchange::Subscription Exchange::subscribe() {
    const std::scoped_lock lock(mutex_);
    return {.name = subscriptions_++};
}

std::vector<Lit> Exchange::post_units(const Subscription& author, Basis basis, std::span<const Lit> units) {
    const std::scoped_lock lock(mutex_);
    const std::vector<bool>& is_plain = is_fixed_[{.formula = basis.formula}];
    std::vector<bool>& is_fixed = is_fixed_[basis];
    std::vector<Lit> fresh;
    Lemmas lemmas{basis, {}, author.name};
    for (const Lit lit : units) {
        is_fixed.resize(std::max<std::size_t>(is_fixed.size(), lit.index() + 1));
        if (!is_fixed[lit.index()] && (lit.index() >= is_plain.size() || !is_plain[lit.index()])) {
            is_fixed[lit.index()] = true;
            fresh.push_back(lit);
            lemmas.clauses.add({&lit, 1});
        }
    }
    if (!fresh.empty()) {
        units_.push_back(std::make_shared<const Lemmas>(std::move(lemmas)));
    }
    return fresh;
}

void Exchange::post_clauses(const Subscription& author, Basis basis, ClauseList clauses) {
    if (clauses.size() == 0) {
        return;
    }
    const std::scoped_lock lock(mutex_);
    clauses_.push_back(std::make_shared<const Lemmas>(Lemmas{basis, std::move(clauses), author.name}));
    if (clauses_.size() > most_batches) {
        clauses_.pop_front();
        ++clauses_dropped_;
    }
}

std::vector<std::shared_ptr<const Exchange::Lemmas>> Exchange::read(Subscription& reader) const {
    const std::scoped_lock lock(mutex_);
    std::vector<std::shared_ptr<const Lemmas>> news;
    const auto take = [&](const auto& batches, std::uint64_t first) {
        std::copy_if(batches.begin() + static_cast<std::ptrdiff_t>(first), batches.end(), std::back_inserter(news),
                     [&](const auto& lemmas) { return lemmas->author != reader.name; });
    };
    take(units_, reader.units_read);
    take(clauses_, std::max(reader.clauses_read, clauses_dropped_) - clauses_dropped_);
    reader.units_read = units_.size();
    reader.clauses_read = clauses_dropped_ + clauses_.size();
    return news;
}

} // namespace ratchet
