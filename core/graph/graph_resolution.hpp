#pragma once

#include "core/model/formula.hpp"
#include "core/proof/proof.hpp"
#include "core/util/terminator.hpp"
#include "core/util/tuning.hpp"

#include <cstdint>

namespace ratchet {

/// Short clauses that `clauses` imply, found by resolving along the clause graph from a sample of
/// them: at most one for each start, no two alike. One may be a unit or empty.
///
/// The input may hold empty, unit and tautological clauses. The same input and seed give the same
/// result, and the work beyond reading the input is capped. With a proof, each resolvent is logged
/// and carries its id. Setting `stop` returns those found so far. Either pointer may be null.
[[nodiscard]] ClauseList graph_resolvents(const ClauseList& clauses, Var variable_count, std::uint64_t seed,
                                          const Tuning& tuning, Proof* proof, Terminator* stop);

} // namespace ratchet
