#pragma once

#include "core/model/assignment.hpp"
#include "core/model/problem.hpp"

#include <functional>
#include <string_view>

namespace ratchet {

/// Spells a model as the competition for the problem's format does: `v x1 -x2`, `v 10` or `v 1 -2 0`, and
/// for an integer program `v x=3 y=0`.
/// It is one line, with an `e` line after it for each class of equal terms, and reaches `sink` in blocks.
void write_model(const Problem& problem, const Assignment& values, const std::function<void(std::string_view)>& sink);

/// Whether the model of an integer program has this name in double quotes, where each quote of its own is doubled.
[[nodiscard]] bool needs_quotes(std::string_view name);

} // namespace ratchet
