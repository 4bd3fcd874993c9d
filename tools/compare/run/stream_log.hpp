#pragma once

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

namespace ratchet::cli::comparing {

/// The first and the last lines of one of a solver's streams, in bounded memory however much it prints.
class StreamLog {
public:
    static constexpr std::size_t lines_at_each_end = 100;
    static constexpr std::size_t line_bytes = 300;

    /// Takes the stream in arbitrary pieces.
    void add(std::string_view text);
    /// Takes an unfinished last line too.
    void finish();

    /// Printable lines, with a note wherever something is left out.
    [[nodiscard]] std::string text() const;
    /// The last line that may tell why the solver ended: one that is neither blank nor a part of its answer.
    [[nodiscard]] std::string last_words() const;

private:
    void extend_line(std::string_view text);
    void end_line();

    std::deque<std::string> first_lines_;
    std::deque<std::string> last_lines_;
    std::uint64_t dropped_lines_ = 0;
    std::string line_;
    std::uint64_t dropped_bytes_ = 0;
    std::string last_words_;
};

} // namespace ratchet::cli::comparing
