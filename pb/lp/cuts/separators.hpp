#pragma once

#include "pb/lp/cuts/cut_round.hpp"
#include "pb/structure/exclusion_graph.hpp"

namespace ratchet {

// Each looks for one family of cuts, in a file of its own, and offers them to the round.

/// Rounds single rows: by a cover, which lifts it too, and by the coefficients of the fractional literals
/// (Marchand and Wolsey 2001).
void separate_covers(CutRound& round, std::uint64_t& counter);

/// Literals of which at most one can be true, and whose values add up to more. The graph is of the relaxation's rows.
void separate_cliques(CutRound& round, ExclusionGraph& graph, Proof* proof, std::uint64_t& counter);

/// Halves of sums of rows, found by elimination modulo 2 (Caprara and Fischetti 1996; Koster, Zymolka and Kutschka
/// 2009).
void separate_zero_halves(CutRound& round, std::uint64_t& counter);

/// Rounds rows of the simplex tableau, added up again in integers (Gomory 1960).
void separate_gomory(CutRound& round, std::uint64_t& counter);

} // namespace ratchet
