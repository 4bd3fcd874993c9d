// The outputs of one core, each implied when so many of its literals are true. They come from an incremental totalizer
// (Martins, Joshi, Manquinho and Lynce 2014), whose inner variables give clause learning more to say, or from one
// native PB constraint each, which is smaller and suits cutting planes. The proof has each variable's definition both
// ways (Vandesande, De Wulf and Bogaerts 2022), and derives the totalizer's clauses from those.
//
// Cores that are relaxed together often overlap, and then share the subtrees for their common literals (Ihalainen, Berg
// and Järvisalo 2021). That paper merges the largest overlaps greedily. We group the literals by the set of cores that
// they are in, which takes one pass.

#include "maxsat/oll/core_sum.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// Either the literal is true, or at least `count` of the others are, as given or negated.
Inequality unless(Lit escape, std::span<const Lit> literals, bool negated, std::size_t count) {
    const auto degree = static_cast<std::int64_t>(count);
    Inequality inequality{.terms = {{degree, escape}}, .degree = degree};
    for (const Lit lit : literals) {
        inequality.terms.push_back({1, negated ? ~lit : lit});
    }
    return inequality;
}

Inequality fewer_unless(Lit output, std::span<const Lit> literals, std::size_t count) {
    return unless(output, literals, true, literals.size() - count + 1);
}

} // namespace

void CoreCounter::add_totalizers(std::span<CoreSum* const> sums) {
    std::map<Lit, std::vector<std::size_t>> sums_with;
    for (std::size_t sum = 0; sum < sums.size(); ++sum) {
        for (const Lit lit : sums[sum]->literals) {
            sums_with[lit].push_back(sum);
        }
    }
    std::map<std::vector<std::size_t>, std::vector<Lit>> groups;
    for (const auto& [lit, users] : sums_with) {
        if (users.size() > 1) {
            groups[users].push_back(lit);
        }
    }
    std::vector<std::vector<std::shared_ptr<Totalizer>>> parts(sums.size());
    for (const auto& [users, literals] : groups) {
        if (literals.size() >= context_.settings.tuning.least_shared_literals) {
            ++context_.counts.shared_totalizers;
            const auto part = std::make_shared<Totalizer>(literals);
            std::ranges::for_each(users, [&](std::size_t sum) { parts[sum].push_back(part); });
            std::ranges::for_each(literals, [&](Lit lit) { sums_with.erase(lit); });
        }
    }
    for (std::size_t sum = 0; sum < sums.size(); ++sum) {
        std::vector<Lit> own = sums[sum]->literals;
        std::erase_if(own, [&](Lit lit) { return !sums_with.contains(lit); });
        sums[sum]->totalizer.emplace(own, std::move(parts[sum]));
    }
}

CoreSum::Output CoreCounter::at_least(CoreSum& sum, std::uint32_t count) {
    if (const auto known = sum.outputs.find(count); known != sum.outputs.end()) {
        return known->second;
    }
    ++context_.counts.counting_variables;
    if (context_.proof != nullptr) {
        inputs_ = sum.literals;
        std::ranges::sort(inputs_, std::less<>());
    }
    const Lit output = sum.totalizer ? sum.totalizer->more_than(count - 1, *this) : add_output(sum.literals, count);
    const Definition definition = context_.proof != nullptr ? definitions_[output.var()] : Definition();
    if (!sum.totalizer) {
        Inequality fewer = fewer_unless(output, sum.literals, count);
        fewer.id = definition.fewer;
        normalise(fewer);
        engine_.add(std::move(fewer));
    }
    return sum.outputs[count] = {output, definition.enough};
}

Lit CoreCounter::add_variable() {
    const Var var = engine_.add_variables(1);
    engine_.freeze(var);
    return Lit::positive(var);
}

Lit CoreCounter::add_output(std::span<const Lit> literals, std::size_t count) {
    const Lit output = add_variable();
    if (Proof* const proof = context_.proof) {
        proof->introduce(output.var());
        Definition& definition = definitions_[output.var()];
        definition.enough = proof->defining(unless(~output, literals, false, count));
        definition.fewer = proof->defining(fewer_unless(output, literals, count));
    }
    return output;
}

/// The sum of the definitions of the clause's outputs implies it. An input may be an earlier core's output, but here
/// it stands for itself: its definition would bring in literals that nothing cancels.
void CoreCounter::add_clause(std::span<const Lit> literals) {
    ++context_.counts.totalizer_clauses;
    ConstraintId id = no_id;
    if (Proof* const proof = context_.proof) {
        Derivation steps(true);
        for (const Lit lit : literals) {
            if (!std::binary_search(inputs_.begin(), inputs_.end(), ~lit)) {
                const Definition& definition = definitions_.at(lit.var());
                steps.add(lit.negated() ? definition.enough : definition.fewer, 1);
            }
        }
        const ConstraintId sum = proof->derived(steps);
        id = proof->implied(literals);
        proof->deleted(sum, {});
    }
    engine_.add_clause(literals, id);
}

} // namespace ratchet
