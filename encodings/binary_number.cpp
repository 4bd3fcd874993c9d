#include "encodings/binary_number.hpp"

namespace ratchet {

std::vector<bool> low_bits(Integer number, std::size_t count) {
    constexpr std::size_t word_bits = 60;
    const Integer word_base = std::int64_t{1} << word_bits;
    std::vector<bool> bits(count);
    std::int64_t word = 0;
    for (std::size_t place = 0; place < count; ++place, word /= 2) {
        if (place % word_bits == 0) {
            word = (number % word_base).to_int64();
            number /= word_base;
        }
        bits[place] = word % 2 != 0;
    }
    return bits;
}

std::optional<std::vector<std::vector<Lit>>> bit_columns(const std::vector<WeightedLit>& terms, ClauseSink& sink) {
    std::vector<std::vector<Lit>> columns;
    for (const auto& [coefficient, lit] : terms) {
        if (!sink.affords(0)) {
            return std::nullopt;
        }
        const std::vector<bool> bits = low_bits(coefficient, coefficient.bits());
        columns.resize(std::max(columns.size(), bits.size()));
        for (std::size_t place = 0; place < bits.size(); ++place) {
            if (bits[place]) {
                columns[place].push_back(lit);
            }
        }
    }
    return columns;
}

/// Where the bound has a 0, so has the number, unless it fell short of the bound at a higher digit.
bool limit_digits(std::span<const Lit> digits, const Integer& bound, Lit condition, ClauseSink& sink) {
    // Longer clauses are cut by a new variable, so that the size is linear in the number of digits.
    constexpr std::size_t longest_clause = 32;
    const std::vector<bool> bits = low_bits(bound, digits.size());
    std::vector<Lit> fell_short;
    if (condition.exists()) {
        fell_short.push_back(~condition);
    }
    for (std::size_t place = digits.size(); place-- > 0;) {
        if (!digits[place].exists()) {
            if (bits[place]) {
                break;
            }
            continue;
        }
        if (!sink.affords(1)) {
            return false;
        }
        if (fell_short.size() + 1 == longest_clause) {
            const Lit level_so_far = sink.add_variable();
            fell_short.push_back(level_so_far);
            sink.add_clause(fell_short);
            fell_short = {~level_so_far};
        }
        fell_short.push_back(~digits[place]);
        if (!bits[place]) {
            sink.add_clause(fell_short);
            fell_short.pop_back();
        }
    }
    return true;
}

} // namespace ratchet
