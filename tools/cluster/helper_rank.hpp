#pragma once

#include "tools/cluster/relay.hpp"
#include "tools/options/argument_parser.hpp"
#include "tools/process/exit.hpp"

namespace ratchet::cli::cluster {

/// All that a rank other than 0 does: waits for the formula, and searches it until the run ends. It prints nothing.
[[noreturn]] void help_rank_zero(std::uint32_t rank, Relay& relay, Exchange& exchange, Arguments arguments);

} // namespace ratchet::cli::cluster
