#include "parsers/dimacs_numbering.hpp"

#include <algorithm>
#include <bit>

namespace ratchet {

namespace {

/// Renumbers by each number's rank among those in use. With a bit for every number, the table stays in the cache.
void number_by_table(Problem& problem, std::uint32_t largest) {
    constexpr std::uint32_t width = 32;
    struct Group {
        std::uint32_t used = 0;
        Var first_variable = 0;
    };
    std::vector<Group> groups(largest / width + 1);
    for (const Lit lit : problem.literal_pool) {
        groups[lit.var() / width].used |= 1U << (lit.var() % width);
    }
    for (std::uint32_t index = 0; index < groups.size(); ++index) {
        groups[index].first_variable = static_cast<Var>(problem.numbers.size());
        for (std::uint32_t rest = groups[index].used; rest != 0; rest &= rest - 1) {
            problem.numbers.push_back(index * width + static_cast<std::uint32_t>(std::countr_zero(rest)));
        }
    }
    for (Lit& lit : problem.literal_pool) {
        const Group& group = groups[lit.var() / width];
        std::uint32_t rank = lit.var() % width;
        // Most files skip few numbers, and a portable build has no instruction that counts bits.
        if (group.used != UINT32_MAX) {
            rank = static_cast<std::uint32_t>(std::popcount(group.used & ((1U << rank) - 1)));
        }
        lit = Lit(group.first_variable + rank, lit.negated());
    }
}

void number_by_sorting(Problem& problem) {
    std::vector<std::uint32_t>& numbers = problem.numbers;
    for (const Lit lit : problem.literal_pool) {
        numbers.push_back(lit.var());
    }
    std::sort(numbers.begin(), numbers.end());
    numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
    for (Lit& lit : problem.literal_pool) {
        const auto place = std::lower_bound(numbers.begin(), numbers.end(), lit.var());
        lit = Lit(static_cast<Var>(place - numbers.begin()), lit.negated());
    }
}

} // namespace

void number_densely(Problem& problem, std::uint32_t largest) {
    constexpr std::size_t table_entries_per_literal = 4;
    if (largest <= table_entries_per_literal * problem.literal_pool.size()) {
        number_by_table(problem, largest);
    } else {
        number_by_sorting(problem);
    }
    problem.variable_count = static_cast<Var>(problem.numbers.size());
}

} // namespace ratchet
