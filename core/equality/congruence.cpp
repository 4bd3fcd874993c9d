// Congruence closure with explanations from a proof forest (Nieuwenhuis and Oliveras 2007). A merge moves the smaller
// class into the larger, and looks up the applications that use it in a table of signatures, to find the next merges.
// Every merge can be undone, so the closure follows the search's backjumps. Unlike the paper's, an explanation may skip
// part of a path in the forest by any equation that is true, which gives shorter clauses.

#include "core/equality/congruence.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace ratchet {

Congruence::Congruence(const Equations& equations)
    : equations_(equations), terms_(equations.term_count), atoms_(equations.term_count,
                                                                  [&](auto add) {
                                                                      for (const Atom& atom : equations.atoms) {
                                                                          add(atom.left, atom);
                                                                          add(atom.right, atom);
                                                                      }
                                                                  }),
      uses_(equations.term_count,
            [&](auto add) {
                for (std::uint32_t index = 0; index < equations.applications.size(); ++index) {
                    add(equations.applications[index].function, index);
                    add(equations.applications[index].argument, index);
                }
            }),
      on_path_(equations.term_count), explained_(equations.term_count) {
    for (Term term = 0; term < terms_.size(); ++term) {
        terms_[term].root = terms_[term].next = term;
    }
    for (std::uint32_t index = 0; index < equations.applications.size(); ++index) {
        terms_[equations.applications[index].result].application = index;
        look_up(index);
    }
    close();
}

std::span<const Congruence::Term> Congruence::assume(const Atom& atom) {
    moved_.clear();
    pending_.push_back({atom.left, atom.right, atom.var});
    close();
    return moved_;
}

/// Oldest first, which keeps the proofs shallow.
void Congruence::close() {
    // NOLINTNEXTLINE(modernize-loop-convert): merging adds to the list.
    for (std::size_t next = 0; next < pending_.size(); ++next) {
        if (root(pending_[next].left) != root(pending_[next].right)) {
            merge(pending_[next]);
        }
    }
    pending_.clear();
}

void Congruence::look_up(std::uint32_t application) {
    const auto [result, function, argument] = equations_.applications[application];
    const std::uint64_t signature = std::uint64_t{root(function)} << 32U | root(argument);
    ticks += 3;
    if (const auto [entry, is_new] = by_signature_.try_emplace(signature, result); is_new) {
        signatures_.push_back(signature);
    } else if (root(entry->second) != root(result)) {
        pending_.push_back({result, entry->second});
    }
}

/// The smaller class moves, so no term moves more than a logarithmic number of times.
void Congruence::merge(Link link) {
    if (terms_[root(link.left)].size > terms_[root(link.right)].size) {
        std::swap(link.left, link.right);
    }
    const Term absorbed = root(link.left);
    const Term kept = root(link.right);
    congruences += link.atom == none ? 1 : 0;
    merges_.push_back({link, absorbed, signatures_.size()});
    hang_under(link.left, link.right, link.atom);
    const std::size_t first = moved_.size();
    for (Term term = absorbed; terms_[term].root == absorbed; term = terms_[term].next) {
        terms_[term].root = kept;
        moved_.push_back(term);
    }
    ticks += moved_.size() - first;
    std::swap(terms_[absorbed].next, terms_[kept].next);
    terms_[kept].size += terms_[absorbed].size;
    for (const Term term : std::span(moved_).subspan(first)) {
        for (const std::uint32_t application : uses_[term]) {
            look_up(application);
        }
    }
}

/// Turns round the edges above the term, so that it is the top of its tree and can take a parent.
void Congruence::hang_under(Term term, Term parent, Var atom) {
    while (term != none) {
        atom = std::exchange(terms_[term].atom, atom);
        const Term above = std::exchange(terms_[term].parent, parent);
        parent = std::exchange(term, above);
    }
}

void Congruence::undo(std::size_t mark) {
    for (; merges_.size() > mark; merges_.pop_back()) {
        const auto& [link, absorbed, signatures] = merges_.back();
        const Term kept = root(absorbed);
        for (; signatures_.size() > signatures; signatures_.pop_back()) {
            by_signature_.erase(signatures_.back());
        }
        std::swap(terms_[absorbed].next, terms_[kept].next);
        terms_[kept].size -= terms_[absorbed].size;
        for (Term term = absorbed; terms_[term].root == kept; term = terms_[term].next) {
            terms_[term].root = absorbed;
        }
        // A later merge may have turned the edge round.
        terms_[terms_[link.left].parent == link.right ? link.left : link.right].parent = none;
    }
}

/// The two ends climb in turns, so the work follows the path's length and not the tree's depth.
void Congruence::find_path(Term left, Term right) {
    on_path_.clear();
    Term top = none;
    for (std::array ends{left, right}; top == none; std::swap(ends[0], ends[1])) {
        if (ends[0] != none && !on_path_.insert(ends[0])) {
            top = ends[0];
        } else if (ends[0] != none) {
            ends[0] = terms_[ends[0]].parent;
        }
    }
    path_.clear();
    for (; left != top; left = terms_[left].parent) {
        path_.push_back(left);
    }
    path_.push_back(top);
    const std::ptrdiff_t turn = std::ssize(path_);
    for (; right != top; right = terms_[right].parent) {
        path_.push_back(right);
    }
    std::reverse(path_.begin() + turn, path_.end());
    on_path_.clear();
    for (std::uint32_t place = 0; place < path_.size(); ++place) {
        on_path_.insert(path_[place]);
        terms_[path_[place]].place = place;
    }
    ticks += 2 * path_.size();
}

/// From each term, one true atom leads as far along the path as any does. Only where there is none is a congruence
/// opened up.
void Congruence::explain_path(const std::function<bool(Var)>& is_true, std::vector<Var>& causes) {
    for (std::uint32_t place = 0; place + 1 < path_.size();) {
        const Term here = path_[place];
        const Term next = path_[place + 1];
        const Term lower = terms_[here].parent == next ? here : next;
        Var cause = terms_[lower].atom;
        std::uint32_t reached = cause != none ? place + 1 : place;
        ticks += atoms_[here].size() / 4;
        for (const Atom& atom : atoms_[here]) {
            const Term other = atom.left == here ? atom.right : atom.left;
            if (on_path_.contains(other) && terms_[other].place > reached && is_true(atom.var)) {
                reached = terms_[other].place;
                cause = atom.var;
            }
        }
        shortcuts += cause != terms_[lower].atom ? 1 : 0;
        if (cause != none) {
            causes.push_back(cause);
        } else if (explained_.insert(lower)) {
            const Equations::Application& first = equations_.applications[terms_[here].application];
            const Equations::Application& second = equations_.applications[terms_[next].application];
            pending_.push_back({first.function, second.function});
            pending_.push_back({first.argument, second.argument});
        }
        place = std::max(reached, place + 1);
    }
}

void Congruence::explain(Term left, Term right, const std::function<bool(Var)>& is_true, std::vector<Var>& causes) {
    const std::ptrdiff_t first = std::ssize(causes);
    explained_.clear();
    for (pending_.push_back({left, right}); !pending_.empty();) {
        const Link link = pending_.back();
        pending_.pop_back();
        if (link.left != link.right) {
            find_path(link.left, link.right);
            explain_path(is_true, causes);
        }
    }
    std::sort(causes.begin() + first, causes.end());
    causes.erase(std::unique(causes.begin() + first, causes.end()), causes.end());
}

} // namespace ratchet
