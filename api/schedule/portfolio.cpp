#include "api/schedule/portfolio.hpp"

namespace ratchet {

Portfolio::Portfolio(Incumbent& incumbent, const Options& options, Occasion occasion, Proof* proof)
    : commons_(incumbent.formula(), options, exchange_, breaks_symmetries(options, occasion, proof)),
      schedule_(options.search.tuning.slice, incumbent.objective().offset.to_double()) {
    const std::vector<Entrant> entrants = line_up(commons_.formula, options, occasion, proof);
    for (const Entrant& entrant : entrants) {
        members_.emplace_back(entrant, Member::Place{incumbent, commons_, proof, members_.size(), entrants.size()});
        schedule_.add(entrant.terms);
    }
}

bool Portfolio::advance(const std::atomic<bool>* stop) {
    const std::size_t number = schedule_.start_next().value();
    const Member::Outcome outcome = members_[number].take_turn(stop);
    schedule_.record(number, outcome.turn);
    return outcome.is_final;
}

Work Portfolio::work() const {
    Work total;
    for (const Member& member : members_) {
        total += member.work();
    }
    return total;
}

} // namespace ratchet
