#include "api/schedule/commons.hpp"

#include "core/model/fingerprint.hpp"

namespace ratchet {

namespace {
/// Symmetries are looked for after this many slices, and this many ticks for each term.
constexpr std::uint64_t symmetry_slices = 10;
constexpr std::uint64_t symmetry_ticks = 400;
} // namespace

Commons::Commons(const Formula& given_formula, const Options& given_options, Exchange& given_exchange,
                 bool breaks_symmetries)
    : formula(given_formula), formula_size(formula.size()), options(given_options), exchange(given_exchange),
      // Only another process can have presolved to another formula.
      basis{.formula = options.rank ? fingerprint(formula) : 0} {
    if (const std::uint64_t slice = options.search.tuning.slice; breaks_symmetries) {
        symmetry_due_ = symmetry_slices * slice + std::min(symmetry_ticks, slice / 100) * formula_size;
    }
}

const SymmetryBreaking* Commons::symmetry_breaking(StrategyCounts& counts, const std::atomic<bool>* stop) {
    const std::unique_lock lock(symmetry_mutex_, std::try_to_lock);
    if (!lock.owns_lock() || !symmetry_due_ || ticks < *symmetry_due_) {
        return nullptr;
    }
    if (!symmetry_breaking_) {
        symmetry_breaking_.emplace(formula, Budget{*symmetry_due_ / 2, stop});
        counts.symmetries += symmetry_breaking_->symmetries();
    }
    return &*symmetry_breaking_;
}

void Commons::set_guide(const FractionalGuide& guide) {
    const std::scoped_lock lock(guide_mutex_);
    guide_ = guide;
}

FractionalGuide Commons::guide() const {
    const std::scoped_lock lock(guide_mutex_);
    return guide_;
}

} // namespace ratchet
