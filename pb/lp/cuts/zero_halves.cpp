// Zero-half cuts (Caprara and Fischetti 1996): half of a sum of rows, rounded. Such a cut is violated if the sum's
// degree is odd, and the rows' slacks and the fractions of the variables with odd coefficients add up to less than 1.
// The sums are found heuristically, by Gaussian elimination modulo 2 (Koster, Zymolka and Kutschka 2009), on the
// tightest rows and the most fractional variables.

#include "pb/lp/cuts/separators.hpp"

#include <boost/dynamic_bitset.hpp>
#include <cmath>

namespace ratchet {

namespace {

using Bits = boost::dynamic_bitset<>;

/// A sum of rows modulo 2, seen from the corner nearest to the optimum.
struct OddSum {
    Bits rows;
    /// The fractional variables with an odd coefficient.
    Bits columns;
    bool odd = false;
    bool is_pivot = false;
};

class ZeroHalves {
public:
    explicit ZeroHalves(CutRound& round) : round_(round), tuning_(round.tuning), relaxation_(round.relaxation) {
        for (const Var var : relaxation_.fractional()) {
            columns_.emplace_back(distance(Lit::positive(var)), var);
        }
        std::sort(columns_.begin(), columns_.end(), std::greater());
        columns_.resize(std::min(columns_.size(), tuning_.zero_half_columns));
        column_of_.assign(relaxation_.matrix().variable_count(), tuning_.zero_half_columns);
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            column_of_[columns_[column].second] = column;
        }
        choose_rows();
    }

    void separate(std::uint64_t& counter) {
        for (std::size_t column = 0; column < columns_.size(); ++column) {
            eliminate(column);
        }
        std::size_t found = 0;
        for (auto sum = sums_.begin(); sum != sums_.end() && found < tuning_.zero_half_cuts; ++sum) {
            if (sum->odd && total(sum->rows, rows_) + total(sum->columns, columns_) < tuning_.zero_half_most_slack) {
                ++found;
                round_.sum.clear();
                for (std::size_t row = sum->rows.find_first(); row != Bits::npos; row = sum->rows.find_next(row)) {
                    round_.sum.add(relaxation_.matrix()[rows_[row].second], 1);
                }
                Draft draft = round_.draft();
                round_by_division(draft, 2, round_.is_high());
                round_.offer(std::move(draft), counter);
            }
        }
    }

private:
    /// Each with what it loses if it stays in a sum: a row's slack, or a variable's distance from the corner.
    using Losses = std::vector<std::pair<double, std::uint32_t>>;

    [[nodiscard]] double distance(Lit lit) const { return std::min(relaxation_.value(lit), relaxation_.value(~lit)); }

    static double total(const Bits& members, const Losses& losses) {
        double sum = 0;
        for (std::size_t index = members.find_first(); index != Bits::npos && sum < 1;
             index = members.find_next(index)) {
            sum += losses[index].first;
        }
        return sum;
    }

    void choose_rows() {
        const Matrix& matrix = relaxation_.matrix();
        for (std::uint32_t number = 0; number < matrix.row_count(); ++number) {
            const auto terms = matrix[number].terms;
            const auto counts = [&](const SmallTerm& term) {
                return term.coefficient % 2 != 0 && column_of_[term.literal.var()] < tuning_.zero_half_columns;
            };
            const double slack = relaxation_.slack(number);
            // The two halves of an equality are the same modulo 2.
            const bool repeats = relaxation_.opposite(number) < number && relaxation_.is_equality(number);
            if (slack < tuning_.zero_half_most_slack && !repeats && std::any_of(terms.begin(), terms.end(), counts)) {
                rows_.emplace_back(slack < Relaxation::tolerance ? 0 : slack, number);
            }
        }
        round_.ticks += matrix.term_count() / 4;
        std::sort(rows_.begin(), rows_.end());
        rows_.resize(std::min(rows_.size(), tuning_.zero_half_rows));
        for (const auto& [slack, number] : rows_) {
            OddSum sum{Bits(rows_.size()), Bits(columns_.size()), matrix[number].degree % 2 != 0};
            sum.rows.set(sums_.size());
            for (const auto& [coefficient, lit] : matrix[number].terms) {
                if (coefficient % 2 != 0 && column_of_[lit.var()] < tuning_.zero_half_columns) {
                    sum.columns.set(column_of_[lit.var()]);
                }
                sum.odd = sum.odd != (coefficient % 2 != 0 && round_.is_high()(lit));
            }
            sums_.push_back(std::move(sum));
        }
    }

    /// The pivot is the row with the least slack, and is used only if that loses less than the variable would.
    void eliminate(std::size_t column) {
        const auto pivot = std::find_if(sums_.begin(), sums_.end(),
                                        [&](const OddSum& sum) { return !sum.is_pivot && sum.columns[column]; });
        round_.ticks += sums_.size() / 8;
        if (pivot == sums_.end() || total(pivot->rows, rows_) > columns_[column].first) {
            return;
        }
        pivot->is_pivot = true;
        for (OddSum& sum : sums_) {
            if (&sum != &*pivot && sum.columns[column]) {
                sum.rows ^= pivot->rows;
                sum.columns ^= pivot->columns;
                sum.odd = sum.odd != pivot->odd;
                round_.ticks += 2;
            }
        }
    }

    CutRound& round_;
    const Tuning& tuning_;
    const Relaxation& relaxation_;
    Losses rows_;
    Losses columns_;
    std::vector<std::size_t> column_of_;
    std::vector<OddSum> sums_;
};

} // namespace

void separate_zero_halves(CutRound& round, std::uint64_t& counter) {
    ZeroHalves(round).separate(counter);
}

} // namespace ratchet
