#pragma once

#include "core/engine.hpp"
#include "core/equality/congruence.hpp"
#include "core/store/trail.hpp"
#include "core/util/tuning.hpp"

namespace ratchet {

/// States the laws of equality in clauses, each only when the search is about to break it.
class EqualityTheory final : public Listener {
public:
    struct Counts {
        std::uint64_t conflicts = 0;
        std::uint64_t propagations = 0;
        std::uint64_t congruences = 0;
        std::uint64_t shortcuts = 0;
    };

    /// The equations must outlive this. Unless it `explains`, it blames every conflict on all the decisions, and
    /// implies nothing.
    EqualityTheory(const Equations& equations, bool explains, const Tuning& tuning);

    void on_fixpoint(GrayBox& search) override;
    void on_model(GrayBox& /*search*/) override {}

    [[nodiscard]] Counts counts() const;

private:
    using Atom = Equations::Atom;

    /// What one call has taken in, which stands as long as the trail extends the moment.
    struct Stretch {
        Trail::Moment moment;
        std::uint32_t start = 0;
        std::size_t mark = 0;
    };

    void undo_stretch();
    /// Returns a false atom whose sides are equal, if there is one.
    const Atom* take_in(const Trail& trail, Lit lit);
    std::span<const Lit> lemma_for(const Trail& trail, const Atom& atom);

    Congruence congruence_;
    bool explains_;
    std::uint64_t most_explaining_ticks_;
    /// By variable; null for one that is no equation.
    std::vector<const Atom*> atoms_;
    std::vector<Stretch> stretches_;
    std::uint32_t position_ = 0;
    std::uint64_t explaining_ticks_ = 0;
    Stamps is_implied_;
    ClauseList implications_;
    std::vector<Var> causes_;
    std::vector<Lit> lemma_;
    Counts counts_;
};

} // namespace ratchet
