#include "maxsat/oll/core_weights.hpp"

#include <algorithm>

namespace ratchet {

void CoreWeights::add(Lit lit, const Integer& weight, std::size_t output_of) {
    if (lit.var() >= core_of_output_.size()) {
        core_of_output_.resize(lit.var() + 1, no_core);
        weights_.resize(2 * core_of_output_.size());
    }
    literals_.push_back(lit);
    weights_[lit.index()] = weight;
    core_of_output_[lit.var()] = output_of;
}

void CoreWeights::clear() {
    for (const Lit lit : literals_) {
        weights_[lit.index()] = 0;
    }
    literals_.clear();
    waiting_.clear();
}

const Integer& CoreWeights::least_of(std::span<const Lit> literals) const {
    return of(*std::min_element(literals.begin(), literals.end(), [&](Lit a, Lit b) { return of(a) < of(b); }));
}

Integer CoreWeights::heaviest_below(const std::optional<Integer>& limit) const {
    Integer heaviest;
    for (const Lit lit : literals_) {
        if (const Integer& weight = of(lit); weight > heaviest && (!limit || weight < *limit)) {
            heaviest = weight;
        }
    }
    return heaviest;
}

Integer CoreWeights::charge(std::size_t number, std::span<const Lit> core, std::size_t least) {
    Integer paid = least_of(core);
    for (const Lit lit : core) {
        weights_[lit.index()] -= paid;
        if (const std::size_t owner = std::exchange(core_of_output_[lit.var()], no_core); owner != no_core) {
            waiting_.push_back(owner);
        }
    }
    if (least < core.size()) {
        waiting_.push_back(number);
    }
    return paid;
}

} // namespace ratchet
