#pragma once

#include "core/equality/equations.hpp"
#include "core/util/lists.hpp"
#include "core/util/stamps.hpp"

#include <functional>
#include <unordered_map>

namespace ratchet {

/// Congruence closure that can be undone, and that explains its equalities.
class Congruence {
public:
    using Term = Equations::Term;
    using Atom = Equations::Atom;

    /// The equations must outlive this.
    explicit Congruence(const Equations& equations);

    /// The same for all terms of a class.
    [[nodiscard]] Term root(Term term) const { return terms_[term].root; }
    [[nodiscard]] std::span<const Atom> atoms_on(Term term) const { return atoms_[term]; }

    /// Makes the two sides equal, and all that follows. Returns the terms whose root has changed, which include a
    /// side of every atom that has become true. That list is valid until the next call.
    std::span<const Term> assume(const Atom& atom);

    [[nodiscard]] std::size_t mark() const { return merges_.size(); }
    /// Takes back all that was assumed since the mark.
    void undo(std::size_t mark);

    /// Appends variables of true atoms that make two terms of one class equal. Any atom for which `is_true` holds
    /// may cut a path short, assumed or not.
    void explain(Term left, Term right, const std::function<bool(Var)>& is_true, std::vector<Var>& causes);

    std::uint64_t ticks = 0;
    std::uint64_t congruences = 0;
    std::uint64_t shortcuts = 0;

private:
    static constexpr std::uint32_t none = UINT32_MAX;

    /// Two terms that are equal by an atom or, without one, as applications of equal parts.
    struct Link {
        Term left = 0;
        Term right = 0;
        Var atom = none;
    };
    struct Entry {
        Term root = 0;
        /// In the ring of its class.
        Term next = 0;
        /// Of the class, if this is its root.
        std::uint32_t size = 1;
        std::uint32_t application = none;
        /// In the proof forest, and the atom on that edge.
        Term parent = none;
        Var atom = none;
        /// On the path that is being explained.
        std::uint32_t place = 0;
    };
    struct Merge {
        Link link;
        Term absorbed_root = 0;
        std::size_t signatures = 0;
    };

    void close();
    void merge(Link link);
    void look_up(std::uint32_t application);
    void hang_under(Term term, Term parent, Var atom);
    void find_path(Term left, Term right);
    void explain_path(const std::function<bool(Var)>& is_true, std::vector<Var>& causes);

    const Equations& equations_;
    std::vector<Entry> terms_;
    Lists<Atom> atoms_;
    /// The applications that have a term as a part.
    Lists<std::uint32_t> uses_;
    /// An application for each pair of roots. An entry whose roots are outdated is never looked up, and is right
    /// again once the merge is undone.
    std::unordered_map<std::uint64_t, Term> by_signature_;
    std::vector<std::uint64_t> signatures_;
    std::vector<Merge> merges_;
    std::vector<Link> pending_;
    std::vector<Term> moved_;
    std::vector<Term> path_;
    Stamps on_path_;
    /// By the lower end of the edge.
    Stamps explained_;
};

} // namespace ratchet
