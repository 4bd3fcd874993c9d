#pragma once

#include "maxsat/oll/reformulation.hpp"

namespace ratchet {

/// Adds a core for each group of soft literals, found within a budget, of which at most one can hold. The engine is the
/// reformulation's.
void add_soft_cliques(Engine& engine, const Context& context, Reformulation& reformulation, Terminator* stop);

} // namespace ratchet
