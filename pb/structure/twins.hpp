#pragma once

#include "core/model/inequality.hpp"
#include "core/util/random.hpp"

#include <algorithm>
#include <span>
#include <unordered_map>

namespace ratchet {

/// Finds the earlier constraint with the same terms, or with the same terms negated. Two of the
/// second kind bound one sum from both sides, as the halves of an equality do.
template <class Term> class Twins {
public:
    static constexpr std::uint32_t none = UINT32_MAX;

    /// The terms must outlive this.
    void add(std::span<const Term> terms, std::uint32_t number) { known_[hash(terms, false)] = {terms, number}; }

    [[nodiscard]] std::uint32_t find(std::span<const Term> terms, bool negated) const {
        const auto entry = known_.find(hash(terms, negated));
        if (entry == known_.end()) {
            return none;
        }
        const auto same = [&](const Term& a, const Term& b) {
            return a.coefficient == b.coefficient && a.literal == (negated ? ~b.literal : b.literal);
        };
        const std::vector<Term> mine = by_variable(terms);
        const std::vector<Term> theirs = by_variable(entry->second.first);
        return std::equal(mine.begin(), mine.end(), theirs.begin(), theirs.end(), same) ? entry->second.second : none;
    }

private:
    static std::vector<Term> by_variable(std::span<const Term> terms) {
        std::vector<Term> sorted(terms.begin(), terms.end());
        std::sort(sorted.begin(), sorted.end(), [](const Term& a, const Term& b) { return a.literal < b.literal; });
        return sorted;
    }
    static std::uint64_t hash(std::span<const Term> terms, bool negated) {
        constexpr int prime = 1'000'000'007;
        std::uint64_t sum = 0;
        for (const auto& [coefficient, lit] : terms) {
            const auto residue = static_cast<std::uint64_t>((Integer(coefficient) % prime).to_int64());
            sum += Random((residue << 32U) + (negated ? ~lit : lit).index()).next();
        }
        return sum;
    }

    std::unordered_map<std::uint64_t, std::pair<std::span<const Term>, std::uint32_t>> known_;
};

/// Calls `visit(earlier, later)` with the places of the two halves of each equality. They must be normalised.
template <class Visit> void for_each_equality(const std::vector<Inequality>& halves, Visit visit) {
    Twins<WeightedLit> twins;
    for (std::uint32_t later = 0; later < halves.size(); ++later) {
        const Inequality& half = halves[later];
        const std::uint32_t earlier = twins.find(half.terms, true);
        if (earlier != Twins<WeightedLit>::none &&
            half.degree + halves[earlier].degree == sum_of_coefficients(half.terms)) {
            visit(earlier, later);
        }
        twins.add(half.terms, later);
    }
}

} // namespace ratchet
