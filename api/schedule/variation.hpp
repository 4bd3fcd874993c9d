#pragma once

#include "api/schedule/line_up.hpp"

namespace ratchet {

/// A line-up for one thread, with enough varied copies to keep all the threads busy, and leaning another way on
/// each rank.
[[nodiscard]] std::vector<Entrant> widen(std::vector<Entrant> entrants, const Formula& formula, const Options& options);

/// Gives a copy its own seed, and its own answer to choices that were left to `auto`.
[[nodiscard]] SearchSettings varied(SearchSettings settings, const Entrant& entrant);

} // namespace ratchet
