#pragma once

#include "core/model/problem.hpp"
#include "parsers/repeated_note.hpp"
#include "parsers/text/scanner.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ratchet {

/// Reads DIMACS comments, and keeps what those for model counters say: `c p show 1 2 0` and `c ind 1 2 0`.
class DimacsComments {
public:
    explicit DimacsComments(Scanner& scanner) : in_(scanner) {}

    /// From a comment's first letter to the end of its line.
    void read();
    /// Once the problem has its last number.
    void finish(Problem& problem, std::vector<std::string>& notes);

private:
    void read_projection(std::string_view list);

    Scanner& in_;
    std::optional<std::vector<std::uint32_t>> shown_;
    RepeatedNote malformed_;
    RepeatedNote weights_;
};

} // namespace ratchet
