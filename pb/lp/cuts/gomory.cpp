// Gomory cuts (Gomory 1960), from the tableau rows of the most fractional basic variables. The tableau row itself is
// inexact, and is never read. Only its multipliers are taken, as fractions over a fixed denominator, and the original
// rows are added up again in integers and then rounded. So a cut is valid whatever the simplex's errors, and a proof
// can derive it.

#include "pb/lp/cuts/separators.hpp"

#include <cmath>

namespace ratchet {

namespace {

/// The multipliers become fractions over this. Every number up to 16 divides it, so the simplest are exact.
constexpr Int128 denominator = Int128{720'720} << 14U;

/// Whole multiples of a row change nothing in the rounding, so only the multipliers' fractional parts count.
void round_tableau_row(CutRound& round, const std::vector<Relaxation::Multiple>& multiples, std::uint64_t& counter) {
    const Relaxation& relaxation = round.relaxation;
    const Matrix& matrix = relaxation.matrix();
    std::vector<std::pair<std::uint32_t, Int128>> with_slack;
    round.sum.clear();
    for (auto [row, factor] : multiples) {
        const std::uint32_t other = relaxation.opposite(row);
        const bool is_equality = relaxation.is_equality(row);
        const double part = factor - std::floor(factor);
        const bool turns =
            is_equality ? part > 0.5 : other != Relaxation::no_row && relaxation.slack(other) < relaxation.slack(row);
        const auto numerator =
            static_cast<Int128>(std::floor((turns ? 1 - part : part) * static_cast<double>(denominator) + 0.5)) %
            denominator;
        round.sum.add(matrix[turns ? other : row], numerator);
        if (!is_equality) {
            with_slack.emplace_back(turns ? other : row, numerator);
        }
    }
    Draft draft = round.draft();
    if (const Int128 step = round.round(draft, denominator, round.is_high()); step > 0) {
        // A row's slack is a whole number too, and rounding it takes some of the row back.
        round.sum.clear();
        round.sum.add(draft.row);
        for (const auto& [row, numerator] : with_slack) {
            round.sum.add(matrix[row], std::min<Int128>(denominator - numerator - step, 0));
        }
        draft = round.draft();
    }
    round.offer(std::move(draft), counter);
    round.ticks += round.sum.take_work() / 3;
}

} // namespace

void separate_gomory(CutRound& round, std::uint64_t& counter) {
    const std::uint64_t end = round.ticks + round.tuning.gomory_ticks;
    for (const std::size_t place : round.relaxation.fractional_places(round.tuning.gomory_rows)) {
        if (round.ticks < end) {
            round_tableau_row(round, round.relaxation.tableau_row(place), counter);
        }
    }
}

} // namespace ratchet
