// Lex-leader constraints (Crawford, Ginsberg, Luks and Roy 1996), in the compact form of BreakID (Devriendt, Bogaerts,
// Bruynooghe and Denecker 2016): while the earlier variables equal their images, a variable is at most its own, and a
// helper follows from that equality.
//
// The proof is that of Bogaerts, Gocht, McCreesh and Nordström (2023). The order is one inequality with a power of two
// for each variable, dominance gives an inequality for each symmetry, and the clauses follow from that. Its size is
// quadratic in the order's, so we order only the first of the variables that the clauses need.

#include "pb/symmetry/lex_leader.hpp"

#include "core/model/clause.hpp"
#include "core/proof/proof_log.hpp"

#include <algorithm>

namespace ratchet {

namespace {

constexpr std::size_t no_link = SIZE_MAX;

/// One of the first moves of a symmetry.
struct Link {
    Lit from;
    Lit to;
    /// An earlier link on the same two variables, which makes this one's clauses needless.
    std::size_t converse = no_link;
    /// Its coefficient in the chain's line.
    Integer weight{};
};

struct Chain {
    std::vector<Link> links;
    /// In a proof: the weighted sum of each `to`, less each `from`, is not negative.
    ConstraintId line = no_id;
};

Chain chain_of(const Symmetry& symmetry, std::size_t longest, Var end) {
    Chain chain;
    std::vector<Link>& links = chain.links;
    std::size_t length = 0;
    for (auto move = symmetry.begin(); move != symmetry.end() && move->first.var() < end && length < longest; ++move) {
        const Lit from = move->first;
        const Lit to = move->second;
        const auto converse = std::ranges::find_if(links, [&](const Link& link) {
            return link.from.var() == to.var() && link.to == (to.negated() ? ~from : from);
        });
        length += converse == links.end() ? 1 : 0;
        links.push_back(
            {from, to, converse == links.end() ? no_link : static_cast<std::size_t>(converse - links.begin())});
        if (to == ~from) {
            break;
        }
    }
    while (!links.empty() && links.back().converse != no_link) {
        links.pop_back();
    }
    return chain;
}

/// Rising, and no more than a proof's order takes.
std::vector<Var> order_for(std::span<const Symmetry> symmetries, const Tuning& tuning) {
    std::vector<Var> order;
    for (const Symmetry& symmetry : symmetries) {
        for (const Link& link : chain_of(symmetry, tuning.symmetry_chain_length, UINT32_MAX).links) {
            order.push_back(link.from.var());
        }
    }
    std::ranges::sort(order);
    order.erase(std::unique(order.begin(), order.end()), order.end());
    order.resize(std::min<std::size_t>(order.size(), tuning.symmetry_most_ordered));
    return order;
}

void prove_chains(std::span<Chain> chains, std::span<const Symmetry> symmetries, std::span<const Var> order,
                  Proof& proof) {
    std::vector<Integer> powers{1};
    while (powers.size() < order.size()) {
        powers.push_back(powers.back() * 2);
    }
    const auto place_of = [&](const Link& link) {
        return static_cast<std::size_t>(std::ranges::lower_bound(order, link.from.var()) - order.begin());
    };
    proof.order_by(order);
    for (std::size_t index = 0; index < chains.size(); ++index) {
        Chain& chain = chains[index];
        if (chain.links.empty()) {
            continue;
        }
        const std::size_t last = place_of(chain.links.back());
        Inequality claim;
        for (Link& link : chain.links) {
            link.weight = powers[last - place_of(link)];
            claim.terms.push_back({link.weight, link.to});
            claim.terms.push_back({-link.weight, link.from});
        }
        normalise(claim);
        chain.line = proof.dominant(claim, powers[order.size() - 1 - last], {.replaced = symmetries[index]});
    }
    proof.order_by({});
}

/// Writes the clauses of one chain. In a proof, each link that is passed is taken out of the chain's line, by a clause
/// that says that it adds nothing to the sum while the helper is true.
class ChainWriter {
public:
    ChainWriter(const Chain& chain, LexLeaders& leaders, Var variables, Proof* proof)
        : chain_(chain), leaders_(leaders), variables_(variables), proof_(proof), rest_(chain.line),
          at_most_(chain.links.size()), at_least_(chain.links.size()) {}

    void run() {
        for (std::size_t index = 0; index < chain_.links.size(); ++index) {
            const Link& link = chain_.links[index];
            if (link.converse != no_link) {
                take_out(link, (link.to.negated() ? at_least_ : at_most_)[link.converse]);
                continue;
            }
            std::vector<Lit> clause = unless_unequal({~link.from, link.to});
            make_distinct(clause);
            leaders_.clauses.add(clause, at_most_[index] = ProofLog(proof_).implied(clause));
            if (index + 1 < chain_.links.size()) {
                add_helper(index);
            }
        }
        spent_.push_back(rest_);
        for (const ConstraintId line : spent_) {
            ProofLog(proof_).deleted(line, {});
        }
    }

private:
    [[nodiscard]] std::vector<Lit> unless_unequal(std::vector<Lit> clause) const {
        if (unequal_.exists()) {
            clause.push_back(unequal_);
        }
        return clause;
    }

    ConstraintId define(const std::vector<Lit>& clause, Lit witness) {
        return proof_ != nullptr ? proof_->redundant(as_inequality(clause), {.made_true = {witness}}, {}) : no_id;
    }

    /// Only the proof needs the converse of the helper's clauses.
    void add_helper(std::size_t index) {
        const Link& link = chain_.links[index];
        const Lit equal = Lit::positive(variables_ + leaders_.helpers++);
        if (proof_ != nullptr) {
            proof_->introduce(equal.var());
            spent_.push_back(at_least_[index] = define({~equal, link.from, ~link.to}, ~equal));
            if (unequal_.exists()) {
                spent_.push_back(define({~equal, ~unequal_}, ~equal));
            }
        }
        for (const Lit sign_of_equality : {~link.from, link.to}) {
            const std::vector<Lit> clause = unless_unequal({sign_of_equality, equal});
            leaders_.clauses.add(clause, define(clause, equal));
        }
        take_out(link, at_least_[index]);
        unequal_ = ~equal;
    }

    void take_out(const Link& link, ConstraintId adds_nothing) {
        if (proof_ != nullptr) {
            Derivation steps(true);
            steps.start(rest_);
            steps.add(adds_nothing, link.weight);
            proof_->deleted(std::exchange(rest_, proof_->derived(steps)), {});
        }
    }

    const Chain& chain_;
    LexLeaders& leaders_;
    Var variables_;
    Proof* proof_;
    /// True if some earlier variable is below its image. Absent at the first.
    Lit unequal_;

    /// The chain's line, without the links that are passed.
    ConstraintId rest_;
    /// By link: the lines that `from` is at most `to`, and at least `to`, unless a helper is false.
    std::vector<ConstraintId> at_most_;
    std::vector<ConstraintId> at_least_;
    std::vector<ConstraintId> spent_;
};

} // namespace

LexLeaders lex_leaders(std::span<const Symmetry> symmetries, Var variables, const Tuning& tuning, Proof* proof) {
    const std::vector<Var> order = proof != nullptr ? order_for(symmetries, tuning) : std::vector<Var>();
    std::vector<Chain> chains;
    for (const Symmetry& symmetry : symmetries) {
        chains.push_back(
            chain_of(symmetry, tuning.symmetry_chain_length, order.empty() ? variables : order.back() + 1));
    }
    if (!order.empty()) {
        prove_chains(chains, symmetries, order, *proof);
    }
    LexLeaders leaders;
    for (const Chain& chain : chains) {
        if (!chain.links.empty()) {
            ++leaders.symmetries;
            ChainWriter(chain, leaders, variables, proof).run();
        }
    }
    return leaders;
}

} // namespace ratchet
