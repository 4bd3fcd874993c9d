#pragma once

#include <string>

namespace ratchet::cli::comparing {

/// The processor, cores, memory and kernel, in one printable line. It has no name that would identify the machine.
[[nodiscard]] std::string describe_machine();

} // namespace ratchet::cli::comparing
