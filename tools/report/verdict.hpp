#pragma once

#include "api/call_result.hpp"
#include "tools/process/exit.hpp"
#include "tools/process/limits.hpp"

// How a command says that it ended.

namespace ratchet::cli {

/// With its newline.
std::string_view status_line(Status status);
std::string_view explain(StopReason reason);
ExitCode exit_code_of(Status status);

} // namespace ratchet::cli
