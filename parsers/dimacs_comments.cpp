#include "parsers/dimacs_comments.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace ratchet {

void DimacsComments::read() {
    in_.advance();
    const bool stands_alone = in_.at_word_end();
    in_.skip_blanks();
    if (!stands_alone || (to_lower(in_.peek()) != 'p' && to_lower(in_.peek()) != 'i')) {
        in_.skip_line();
        return;
    }
    const std::string text = lower_case(in_.take_line());
    std::string_view rest = text;
    const std::string_view first = take_word(rest);
    const std::string_view second = first == "p" ? take_word(rest) : "";
    if (first == "ind" || second == "show") {
        read_projection(rest);
    } else if (second == "weight") {
        weights_.add([&] {
            return fmt::format("line {}: 'c p weight' is only a comment, so counts are not weighted", in_.line());
        });
    }
}

/// A line that does not go on with a number is prose.
void DimacsComments::read_projection(std::string_view list) {
    std::string_view word = take_word(list);
    if (word.empty() || (!is_digit(word.front()) && word.front() != '-')) {
        return;
    }
    std::vector<std::uint32_t> numbers;
    for (; !word.empty() && word != "0"; word = take_word(list)) {
        std::uint32_t number = 0;
        if (std::from_chars(word.data(), word.data() + word.size(), number).ptr != word.data() + word.size() ||
            number == 0) {
            break;
        }
        numbers.push_back(number);
    }
    if (const std::string_view surplus = word == "0" ? take_word(list) : word; !surplus.empty()) {
        malformed_.add([&] {
            return fmt::format("warning: line {}: the projection has {}, so the line is only a comment", in_.line(),
                               quote(surplus));
        });
        return;
    }
    std::vector<std::uint32_t>& shown = shown_ ? *shown_ : shown_.emplace();
    shown.insert(shown.end(), numbers.begin(), numbers.end());
}

void DimacsComments::finish(Problem& problem, std::vector<std::string>& notes) {
    malformed_.append_to(notes);
    weights_.append_to(notes);
    if (!shown_) {
        return;
    }
    std::vector<std::uint32_t>& shown = problem.shown_numbers.emplace(std::move(*shown_));
    std::sort(shown.begin(), shown.end());
    shown.erase(std::unique(shown.begin(), shown.end()), shown.end());
    if (const auto beyond = std::upper_bound(shown.begin(), shown.end(), problem.last_number); beyond != shown.end()) {
        notes.push_back(
            fmt::format("warning: the projection goes up to {}, but the variables end at {}; the rest is left out",
                        shown.back(), problem.last_number));
        shown.erase(beyond, shown.end());
    }
}

} // namespace ratchet
