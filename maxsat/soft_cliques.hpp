#pragma once

#include "pb/cores/reformulation.hpp"

namespace ratchet {

/// Finds groups of soft literals of which at most one can hold, by the constraints or by propagation, and
/// adds each as a core. One such core of n literals does the work of n - 1 found by search (Ignatiev,
/// Morgado and Marques-Silva 2019). The work is capped. The engine is the reformulation's.
void add_soft_cliques(Engine& engine, const Context& context, Reformulation& reformulation);

} // namespace ratchet
