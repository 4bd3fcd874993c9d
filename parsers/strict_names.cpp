#include "parsers/strict_names.hpp"

#include "parsers/limits.hpp"

#include <algorithm>
#include <charconv>
#include <numeric>

namespace ratchet {

namespace {

/// 0 unless the name is `x` and a plain number within the limit.
std::uint32_t number_in(const std::string& name) {
    if (name.size() < 2 || name[0] != 'x' || name[1] == '0') {
        return 0;
    }
    std::uint32_t number = 0;
    const char* const end = name.data() + name.size();
    const bool whole = std::from_chars(name.data() + 1, end, number).ptr == end;
    return whole && number <= limits::variables ? number : 0;
}

} // namespace

std::vector<std::uint32_t> strict_numbers(const Problem& problem, Var variable_count) {
    std::vector<std::uint32_t> numbers = problem.numbers;
    std::transform(problem.names.begin(), problem.names.end(), std::back_inserter(numbers), number_in);
    if (std::find(numbers.begin(), numbers.end(), 0) != numbers.end()) {
        numbers.clear();
    }
    const std::ptrdiff_t kept = std::ssize(numbers);
    const std::uint32_t last = std::accumulate(numbers.begin(), numbers.end(), problem.last_number,
                                               [](std::uint32_t a, std::uint32_t b) { return std::max(a, b); });
    numbers.resize(variable_count);
    std::iota(numbers.begin() + kept, numbers.end(), last + 1);
    return numbers;
}

} // namespace ratchet
