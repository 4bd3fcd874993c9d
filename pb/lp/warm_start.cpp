// Warm starts of the simplex. A saved basis names its tight rows by their numbers in the matrix, so it outlives changes
// to the rows that the simplex holds. It can also be carried into another relaxation, where rows are matched by their
// terms.

#include "pb/lp/given_rows.hpp"
#include "pb/lp/relaxation.hpp"
#include "pb/structure/twins.hpp"

namespace ratchet {

Relaxation::Basis Relaxation::basis() const {
    const auto statuses = simplex_.statuses();
    Basis basis{{statuses.begin(), statuses.begin() + std::ssize(representatives_)}, {}};
    for (std::size_t place = 0; place < active_.size(); ++place) {
        if (const Simplex::Status status = statuses[representatives_.size() + place]; !Simplex::is_basic(status)) {
            basis.rows.emplace_back(active_[place].row, status);
        }
    }
    return basis;
}

void Relaxation::restore(const Basis& basis) {
    std::vector<std::uint32_t> needed(basis.rows.size());
    std::transform(basis.rows.begin(), basis.rows.end(), needed.begin(), [](const auto& entry) { return entry.first; });
    activate(needed);
    follow_trail();
    std::vector<Simplex::Status> statuses = basis.columns;
    statuses.resize(representatives_.size() + active_.size(), Simplex::basic());
    for (const auto& [row, status] : basis.rows) {
        statuses[representatives_.size() + places_[row]] = status;
    }
    simplex_.set_statuses(statuses);
    is_solved_ = false;
}

void Relaxation::start_from(const Relaxation& other, const Basis& basis, ProofLog& proof) {
    Matrix old_cuts(matrix_.variable_count());
    for (const auto& [number, status] : basis.rows) {
        if (const Matrix::Row row = other.matrix_[number]; number >= other.first_cut_) {
            old_cuts.add({{row.terms.begin(), row.terms.end()}, row.degree, row.id});
        }
    }
    const Matrix open_cuts = open_rows(old_cuts, integers_, trail_, proof);
    std::vector<BasicInequality<std::int64_t>> cuts;
    for (std::uint32_t number = 0; number < open_cuts.row_count(); ++number) {
        const Matrix::Row row = open_cuts[number];
        cuts.push_back({{row.terms.begin(), row.terms.end()}, row.degree, row.id});
    }
    add_cuts(cuts);
    counts_.reused_cuts += cuts.size();

    Twins<SmallTerm> twins;
    for (std::uint32_t number = 0; number < matrix_.row_count(); ++number) {
        twins.add(matrix_[number].terms, number);
    }
    Basis fitted{std::vector(representatives_.size(), Simplex::at_lower_bound()), {}};
    std::vector<bool> is_tight(matrix_.row_count());
    for (const auto& [number, status] : basis.rows) {
        const std::uint32_t twin = twins.find(other.matrix_[number].terms, false);
        if (twin != no_row && !is_tight[twin] && (opposites_[twin] == no_row || !is_tight[opposites_[twin]])) {
            is_tight[twin] = true;
            fitted.rows.emplace_back(twin, opposites_[twin] == no_row ? Simplex::at_lower_bound() : status);
        }
    }
    // A basis has as many basic columns as it has tight rows.
    std::size_t basic_columns = 0;
    for (std::size_t old = 0; old < other.representatives_.size(); ++old) {
        const Var var = other.representatives_[old];
        const int column = integers_.is_representative(var) ? columns_[var] : -1;
        const bool is_basic = Simplex::is_basic(basis.columns[old]);
        if (column >= 0 && (!is_basic || basic_columns < fitted.rows.size())) {
            fitted.columns[static_cast<std::size_t>(column)] = basis.columns[old];
            basic_columns += is_basic ? 1 : 0;
        }
    }
    fitted.rows.resize(basic_columns);
    restore(fitted);
    ticks_ += 2 * matrix_.term_count();
}

} // namespace ratchet
