#pragma once

#include "api/options.hpp"
#include "core/model/problem.hpp"
#include "tools/options/argument_parser.hpp"
#include "tools/process/limits.hpp"

#include <optional>

namespace ratchet::cli {

// Options that several commands share, in groups so that each command offers only what it obeys.

/// --mode
void add_mode_option(ArgumentParser& parser, Mode& mode);
void add_enumeration_mode_option(ArgumentParser& parser, Mode& mode);
/// --lp
void add_lp_option(ArgumentParser& parser, Switch& lp);
/// --theory-learning
void add_theory_option(ArgumentParser& parser, bool& theory_learning);
/// --learning, --branching, the optional techniques, --seed
void add_search_options(ArgumentParser& parser, SearchSettings& settings);
/// --threads
void add_threads_option(ArgumentParser& parser, std::uint32_t& threads);
/// --time-limit, --memory-limit
void add_limit_options(ArgumentParser& parser, Limits& limits);
/// --format
void add_format_option(ArgumentParser& parser, std::optional<Format>& format);

} // namespace ratchet::cli
