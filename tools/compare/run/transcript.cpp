#include "tools/compare/run/transcript.hpp"

#include "parsers/limits.hpp"
#include "parsers/text/characters.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

namespace ratchet::cli::comparing {

namespace {

/// Room for any cost that the readers accept.
constexpr std::size_t longest_line = 2 * limits::digits;
constexpr std::size_t unthinned_points = 32;

/// Steps of 5%, finer than a plot shows: a day's run has under 400 of them.
int time_step(double seconds) {
    return static_cast<int>(std::log(std::max(seconds * 1000, 1.0)) / std::log(1.05));
}

template <class Number> void read_statistic(std::string_view word, std::optional<Number>& target) {
    Number number{};
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), number);
    if (error == std::errc() && end == word.data() + word.size() && is_digit(word.front())) {
        target = number;
    }
}

} // namespace

void Transcriber::add(std::string_view text, double seconds) {
    seconds_ = seconds;
    for (std::size_t end = text.find('\n'); end != std::string_view::npos; end = text.find('\n')) {
        extend_line(text.substr(0, end));
        end_line();
        text.remove_prefix(end + 1);
    }
    extend_line(text);
}

Transcript Transcriber::finish(bool cut_off) {
    if (!cut_off) {
        end_line();
    }
    return std::move(transcript_);
}

void Transcriber::extend_line(std::string_view text) {
    if (line_.empty()) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\r"), text.size()));
    }
    const bool values = line_.empty() ? text.starts_with('v') : line_.front() == 'v';
    const std::size_t room = (values ? Transcript::longest_model : longest_line) - line_.size();
    line_too_long_ = line_too_long_ || text.size() > room;
    line_ += text.substr(0, room);
}

void Transcriber::end_line() {
    if (line_.ends_with('\r')) {
        line_.pop_back();
    }
    const bool lettered = line_.size() == 1 || (line_.size() > 1 && (line_[1] == ' ' || line_[1] == '\t'));
    const char kind = lettered ? line_.front() : '\0';
    std::string_view rest = std::string_view(line_).substr(lettered ? 1 : 0);
    if (kind == 'v') {
        take_values();
    } else if (kind == 's') {
        transcript_.status_line = line_ + '\n';
        transcript_.seconds_to_status = seconds_;
        model_ended_ = true;
    } else if (kind == 'o') {
        transcript_.cost_line = line_ + '\n';
        transcript_.cost_follows_model = true;
        take_cost(take_word(rest));
        model_ended_ = true;
    } else if (kind == 'c') {
        take_comment(rest);
    }
    after_values_ = kind == 'v';
    line_too_long_ = false;
    line_.clear();
}

void Transcriber::take_values() {
    std::string& model = transcript_.model_lines;
    transcript_.cost_follows_model = false;
    if (std::exchange(model_ended_, false)) {
        model.clear();
        transcript_.model_too_long = false;
    }
    if (transcript_.model_too_long || line_too_long_ || model.size() + line_.size() > Transcript::longest_model) {
        transcript_.model_too_long = true;
        model.clear();
        return;
    }
    // The model reader takes a gap between lines as a sign that another model may start.
    if (!model.empty() && !after_values_) {
        model += "c\n";
    }
    model += line_;
    model += '\n';
}

void Transcriber::take_cost(std::string_view word) {
    const bool has_sign = word.starts_with('-') || word.starts_with('+');
    const std::string_view number = word.substr(has_sign ? 1 : 0);
    const Numeral numeral(number);
    if (line_too_long_ || number.empty() || numeral.size != number.size() ||
        std::abs(numeral.exponent) > Decimal::largest_exponent) {
        return;
    }
    Decimal cost = Decimal::parse(word);
    std::vector<Improvement>& trace = transcript_.trace;
    if (!trace.empty() && trace.back().cost == cost) {
        return;
    }
    ++transcript_.improvements;
    if (trace.size() > unthinned_points && time_step(trace.back().seconds) == time_step(seconds_)) {
        trace.pop_back();
    }
    trace.push_back({seconds_, std::move(cost)});
}

void Transcriber::take_comment(std::string_view rest) {
    std::string name = lower_case(take_word(rest));
    if (name.ends_with(':')) {
        name.pop_back();
    }
    std::string_view value = take_word(rest);
    if (value == ":") {
        value = take_word(rest);
    }
    Transcript::Stated& stated = transcript_.stated;
    if (name == "conflicts") {
        read_statistic(value, stated.conflicts);
    } else if (name == "solutions") {
        read_statistic(value, stated.solutions);
    } else if (name == "seconds_to_best") {
        read_statistic(value, stated.seconds_to_best);
    } else if (name == "seconds_to_prove") {
        read_statistic(value, stated.seconds_to_prove);
    }
}

} // namespace ratchet::cli::comparing
