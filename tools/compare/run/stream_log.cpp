#include "tools/compare/run/stream_log.hpp"

#include "parsers/output/escape.hpp"
#include "parsers/text/characters.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

/// `s UNSUPPORTED` is read as unknown, but does say why.
bool is_remark(std::string_view line) {
    const std::string_view first = take_word(line);
    const std::string_view second = take_word(line);
    if (first == "s") {
        return second == "UNSUPPORTED";
    }
    return !first.empty() && first != "o" && first != "v" && (first != "c" || !second.empty());
}

} // namespace

void StreamLog::add(std::string_view text) {
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        extend_line(text.substr(0, end));
        end_line();
        text.remove_prefix(end + 1);
    }
    extend_line(text);
}

void StreamLog::finish() {
    if (!line_.empty()) {
        end_line();
    }
}

std::string StreamLog::text() const {
    std::string text;
    for (const std::string& line : first_lines_) {
        text += printable(line) + '\n';
    }
    if (dropped_lines_ > 0) {
        text += fmt::format("[lines left out: {}]\n", dropped_lines_);
    }
    for (const std::string& line : last_lines_) {
        text += printable(line) + '\n';
    }
    return text;
}

std::string StreamLog::last_words() const {
    return printable(last_words_);
}

void StreamLog::extend_line(std::string_view text) {
    const std::size_t kept = std::min(text.size(), line_bytes - line_.size());
    line_ += text.substr(0, kept);
    dropped_bytes_ += text.size() - kept;
}

void StreamLog::end_line() {
    line_.erase(line_.find_last_not_of(" \t\r") + 1);
    if (is_remark(line_)) {
        last_words_ = line_;
    }
    if (dropped_bytes_ > 0) {
        line_ += fmt::format(" [bytes left out: {}]", std::exchange(dropped_bytes_, 0));
    }
    (first_lines_.size() < lines_at_each_end ? first_lines_ : last_lines_).push_back(std::exchange(line_, {}));
    if (last_lines_.size() > lines_at_each_end) {
        last_lines_.pop_front();
        ++dropped_lines_;
    }
}

} // namespace ratchet::cli::comparing
