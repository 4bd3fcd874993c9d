#include "pb/cores/core_weights.hpp"

#include <algorithm>

namespace ratchet {

void CoreWeights::add(Lit lit, const Integer& weight, std::size_t counts) {
    if (lit.var() >= counts_.size()) {
        counts_.resize(lit.var() + 1, no_core);
        weights_.resize(2 * counts_.size());
    }
    literals_.push_back(lit);
    weights_[lit.index()] = weight;
    counts_[lit.var()] = counts;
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
        if (const std::size_t counted = std::exchange(counts_[lit.var()], no_core); counted != no_core) {
            waiting_.push_back(counted);
        }
    }
    if (least < core.size()) {
        waiting_.push_back(number);
    }
    return paid;
}

} // namespace ratchet
