#include "tools/cluster/relay.hpp"

namespace ratchet::cli::cluster {

Relay::Relay(Exchange& exchange, std::uint32_t rank, const std::vector<Channel*>& channels, Volume volume)
    : exchange_(exchange), volume_(volume) {
    for (Channel* const channel : channels) {
        links_.push_back({channel, rank == 0 || !links_.empty(), exchange.lemmas.subscribe()});
    }
}

bool Relay::round() {
    const std::scoped_lock lock(mutex_);
    for (Link& link : links_) {
        if (const auto bytes = link.has_received_last ? std::nullopt : link.channel->receive()) {
            receive(link, decode_message(*bytes));
        }
    }
    bool goes_on = !ending_;
    for (Link& link : links_) {
        if (!link.has_sent_last && link.channel->is_clear()) {
            send(link);
        }
        goes_on = goes_on || !link.has_sent_last || !link.has_received_last || !link.channel->is_clear();
    }
    return goes_on;
}

/// The bounds go in first, since the lemmas may rely on them.
void Relay::receive(Link& link, Message message) {
    link.bounds.improve(message.bounds);
    exchange_.bounds.post(message.bounds);
    for (LemmaPool::Lemmas& lemmas : message.lemmas) {
        if (lemmas.clauses[0].size() == 1) {
            exchange_.lemmas.post_units(link.subscription, lemmas.premises, lemmas.clauses.literals());
        } else {
            exchange_.lemmas.post_clauses(link.subscription, lemmas.premises, std::move(lemmas.clauses));
        }
    }
    arriving_formula_ += message.formula_part;
    if (message.completes_formula) {
        queue(arrived_formula_ = std::make_shared<const std::string>(std::exchange(arriving_formula_, {})));
    }
    link.has_received_last = message.ending.has_value();
    ending_ = ending_ ? ending_ : message.ending;
}

std::vector<LemmaPool::Lemmas> Relay::lemmas_for(Link& link) {
    const auto news = exchange_.lemmas.read(link.subscription);
    std::vector<std::pair<Premises, std::span<const Lit>>> candidates;
    for (const auto& lemmas : news) {
        for (std::size_t index = 0; index < lemmas->clauses.size(); ++index) {
            if (const auto clause = lemmas->clauses[index]; clause.size() == 1) {
                link.waiting_units.emplace_back(lemmas->premises, clause.front());
            } else {
                candidates.emplace_back(lemmas->premises, clause);
            }
        }
    }
    // By whether they are clauses, and then by premises.
    std::map<std::pair<bool, Premises>, ClauseList> chosen;
    std::size_t room = volume_.literals;
    for (; room > 0 && !link.waiting_units.empty(); --room, link.waiting_units.pop_front()) {
        const auto& [premises, lit] = link.waiting_units.front();
        chosen[{false, premises}].add({&lit, 1});
    }
    std::stable_sort(candidates.begin(), candidates.end(),
                     [](const auto& a, const auto& b) { return a.second.size() < b.second.size(); });
    for (auto next = candidates.begin(); next != candidates.end() && next->second.size() <= room; ++next) {
        chosen[{true, next->first}].add(next->second);
        room -= next->second.size();
    }
    std::vector<LemmaPool::Lemmas> batches;
    for (auto& [kind, clauses] : chosen) {
        batches.push_back({kind.second, std::move(clauses)});
    }
    return batches;
}

/// The bounds are read after the lemmas, so they are at least as new.
void Relay::send(Link& link) {
    Message message;
    message.lemmas = lemmas_for(link);
    message.bounds = exchange_.bounds.get();
    const auto known_best = link.bounds.best;
    const bool has_better_bounds = link.bounds.improve(message.bounds);
    if (link.bounds.best == known_best) {
        message.bounds.best.reset();
    }
    if (link.formula) {
        message.formula_part = link.formula->substr(link.formula_sent, volume_.formula_bytes);
        link.formula_sent += message.formula_part.size();
        message.completes_formula = link.formula_sent == link.formula->size();
        link.formula = message.completes_formula ? nullptr : link.formula;
    }
    message.ending = ending_;
    link.has_sent_last = ending_.has_value();
    if (has_better_bounds || !message.lemmas.empty() || !message.formula_part.empty() || ending_) {
        link.channel->send(encode(message));
    }
}

void Relay::queue(const std::shared_ptr<const std::string>& formula) {
    for (Link& link : links_) {
        link.formula = link.leads_down ? formula : nullptr;
    }
}

void Relay::hand_down(std::string formula) {
    const std::scoped_lock lock(mutex_);
    queue(std::make_shared<const std::string>(std::move(formula)));
}

std::shared_ptr<const std::string> Relay::take_formula() {
    const std::scoped_lock lock(mutex_);
    return std::move(arrived_formula_);
}

void Relay::end(StopReason reason) {
    const std::scoped_lock lock(mutex_);
    ending_ = ending_.value_or(reason);
}

std::optional<StopReason> Relay::ending() const {
    const std::scoped_lock lock(mutex_);
    return ending_;
}

} // namespace ratchet::cli::cluster
