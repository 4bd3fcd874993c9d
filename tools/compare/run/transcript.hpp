#pragma once

#include "tools/compare/store/record.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli::comparing {

/// What matters in a solver's output, kept in bounded memory however much it prints.
struct Transcript {
    static constexpr std::size_t longest_model = std::size_t{256} << 20U;

    /// The last `s` line and the last `o` line, with their newlines.
    std::string status_line;
    std::string cost_line;
    /// The last run of `v` lines that no `s` or `o` line breaks.
    std::string model_lines;
    bool model_too_long = false;
    bool cost_follows_model = false;

    double seconds_to_status = 0;
    /// The `o` lines that change the cost. The trace thins them out, but has the first and the last.
    std::uint64_t improvements = 0;
    std::vector<Improvement> trace;

    /// From comments such as `c conflicts 12` and `c Conflicts : 12`.
    struct Stated {
        std::optional<std::uint64_t> conflicts;
        std::optional<std::uint64_t> solutions;
        std::optional<double> seconds_to_best;
        std::optional<double> seconds_to_prove;
    } stated;
};

/// Builds a Transcript from output that arrives in arbitrary pieces.
class Transcriber {
public:
    void add(std::string_view text, double seconds);
    /// The unfinished last line of a solver that was `cut_off` is dropped.
    [[nodiscard]] Transcript finish(bool cut_off);

private:
    void extend_line(std::string_view text);
    void end_line();
    void take_values();
    void take_cost(std::string_view word);
    void take_comment(std::string_view rest);

    Transcript transcript_;
    std::string line_;
    bool line_too_long_ = false;
    bool model_ended_ = false;
    bool after_values_ = false;
    double seconds_ = 0;
};

} // namespace ratchet::cli::comparing
