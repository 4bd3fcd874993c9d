#pragma once

#include "tools/process/watchdog.hpp"
#include "tools/report/solution_list.hpp"

namespace ratchet::cli {

/// Enumerates and ends the process. `solve` comes here too, for a file that asks to be counted.
[[noreturn]] void list_solutions(const ReadResult& input, const Options& options, const EnumerationRequest& request,
                                 SolutionList& list, const Watchdog& watchdog);

} // namespace ratchet::cli
