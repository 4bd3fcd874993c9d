// Which rows the simplex holds. Formulas from SAT have far more rows than variables, and most are slack at the optimum.
// There a row enters the simplex only once it is violated, and leaves when it has been slack for long, as cuts always
// do.

#include "core/util/stamps.hpp"
#include "pb/lp/relaxation.hpp"

#include <cmath>

namespace ratchet {

/// Mending a row raises one of its literals, which may break a tight row of its negation, and so on.
/// Found one link at a time, such a chain would take a solve for each.
void Relaxation::add_tight_neighbours(std::vector<std::uint32_t>& rows) {
    const auto wanted =
        static_cast<std::size_t>(tuning_.lp_lazy_widening * static_cast<double>(lazy_rounds_ * (active_.size() + 100)));
    Stamps raised(rows.size() < wanted ? values_.size() : 0);
    for (std::size_t next = 0; next < rows.size() && rows.size() < wanted; ++next) {
        for (const SmallTerm& term : matrix_[rows[next]].terms) {
            if (value(term.literal) > 1 - tolerance || !trail_.is_open(term.literal) ||
                !raised.insert(term.literal.index())) {
                continue;
            }
            for (const std::uint32_t row : rows_with_[(~term.literal).index()]) {
                ticks_ += 2;
                if (rows.size() < wanted && places_[row] == inactive && slack(row) < 0.5) {
                    rows.push_back(row);
                }
            }
        }
    }
}

bool Relaxation::activate_violated() {
    std::vector<std::pair<double, std::uint32_t>> violated;
    std::uint64_t terms = 0;
    const std::uint32_t first = is_eager_ ? first_cut_ : 0;
    for (std::uint32_t number = first; number < matrix_.row_count(); ++number) {
        if (places_[number] == inactive) {
            const Matrix::Row row = matrix_[number];
            terms += row.terms.size();
            const SmallTerm& unit = has_integer(row) ? row.terms.back() : row.terms.front();
            const double shortfall = -slack(number) / static_cast<double>(unit.coefficient);
            if (shortfall > (number < first_cut_ ? 10 * tolerance : 0.02)) {
                violated.emplace_back(-shortfall / std::sqrt(static_cast<double>(row.terms.size())), number);
            }
        }
    }
    ticks_ += terms / 6 + (matrix_.row_count() - first) / 6;
    std::sort(violated.begin(), violated.end());
    // Of many rows on the same variables, a few usually mend the rest.
    std::vector<std::uint8_t> uses(violated.size() > tuning_.lp_lazy_batch ? columns_.size() : 0);
    std::vector<std::uint32_t> rows;
    for (const auto& [score, number] : violated) {
        const auto row_terms = matrix_[number].terms;
        const auto is_busy = [&](const SmallTerm& term) { return uses[term.literal.var()] > 0; };
        if (!uses.empty() && rows.size() >= tuning_.lp_lazy_batch &&
            2 * std::count_if(row_terms.begin(), row_terms.end(), is_busy) > std::ssize(row_terms) &&
            row_terms.size() <= 4) {
            continue;
        }
        rows.push_back(number);
        for (const SmallTerm& term : row_terms.first(uses.empty() ? 0 : row_terms.size())) {
            uses[term.literal.var()] = 1;
        }
    }
    ticks_ += 4 * violated.size();
    lazy_rounds_ = rows.empty() ? 0 : lazy_rounds_ + 1;
    if (!is_eager_) {
        add_tight_neighbours(rows);
    }
    counts_.lp_lazy_rows += rows.size();
    activate(rows);
    return !rows.empty();
}

void Relaxation::deactivate_idle(std::uint32_t solves) {
    const auto is_idle = [&](const Active& active) {
        return active.idle >= solves && opposites_[active.row] == no_row && (!is_eager_ || active.row >= first_cut_);
    };
    // Changing the simplex's matrix costs as much as several pivots.
    if (!is_solved_ || 10 * std::count_if(active_.begin(), active_.end(), is_idle) <= std::ssize(active_) + 20) {
        return;
    }
    std::vector<int> removed;
    for (std::size_t place = 0; place < active_.size(); ++place) {
        if (is_idle(active_[place])) {
            removed.push_back(static_cast<int>(place));
            places_[active_[place].row] = inactive;
        }
    }
    simplex_.remove_rows(removed);
    std::erase_if(active_, is_idle);
    for (std::uint32_t place = 0; place < active_.size(); ++place) {
        places_[active_[place].row] = place;
        if (const std::uint32_t other = opposites_[active_[place].row]; other != no_row) {
            places_[other] = place;
        }
    }
    is_solved_ = false;
}

} // namespace ratchet
