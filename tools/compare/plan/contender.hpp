#pragma once

#include "tools/compare/run/spawn.hpp"

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

/// How a peer wants its instance.
enum class Dialect {
    as_it_is,
    /// The oldest and strictest of the competitions' dialects.
    strict,
    /// The same, but WCNF has `h` lines and no header.
    modern,
};

/// One side of a comparison: this program under some options, or another solver.
struct Contender {
    std::string name;
    bool is_peer = false;
    /// A peer's program.
    std::string executable;
    Dialect dialect = Dialect::as_it_is;
    /// The program's fingerprint.
    std::string build;
    /// A peer's whole command, or the options of `ratchet solve`.
    std::vector<std::string> words;
    /// What the options' own --seed says; the repeats count up from it.
    std::uint64_t first_seed = 0;

    /// Stored with each run, to notice when a name comes to mean something else.
    [[nodiscard]] std::string description() const;
    /// `file` must be absolute, so that no solver takes it for an option.
    [[nodiscard]] Command command(const std::string& file, std::uint64_t seed) const;
};

// Each throws std::runtime_error unless the contender can run.

[[nodiscard]] Contender mode_contender(const std::string& mode);
/// From NAME=OPTIONS.
[[nodiscard]] Contender config_contender(std::string_view definition);
/// From NAME=COMMAND.
[[nodiscard]] Contender peer_contender(std::string_view definition);

} // namespace ratchet::cli::comparing
