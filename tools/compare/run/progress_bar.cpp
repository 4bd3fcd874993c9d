#include "tools/compare/run/progress_bar.hpp"

#include "tools/process/resources.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cstdio>

namespace ratchet::cli::comparing {

namespace {

constexpr std::size_t bar_width = 24;
constexpr const char* clear_line = "\r\x1b[K";

std::string as_clock(double seconds) {
    const auto whole = static_cast<std::uint64_t>(seconds);
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
}

std::string bar(std::size_t done, std::size_t total) {
    return fmt::format("[{:.<{}}] {}/{}", std::string(bar_width * done / total, '#'), bar_width, done, total);
}

} // namespace

ProgressBar::ProgressBar(std::size_t done, std::size_t total)
    : resumed_(done), done_(done), total_(total), start_(elapsed_seconds()), on_terminal_(isatty(STDERR_FILENO) != 0) {}

ProgressBar::~ProgressBar() {
    if (on_terminal_) {
        std::fputs(clear_line, stderr);
    }
}

void ProgressBar::advance(const Record& record) {
    ++done_;
    if (!on_terminal_) {
        const std::string_view result =
            record.ending == Ending::finished ? name_of(record.status) : name_of(record.ending);
        const std::string line = fmt::format("{} {} on {}: {}, {:.2f} s\n", bar(done_, total_), record.solver,
                                             record.instance, record.fault.empty() ? result : "wrong", record.seconds);
        std::fputs(line.c_str(), stderr);
    }
}

void ProgressBar::redraw() const {
    if (!on_terminal_) {
        return;
    }
    const double elapsed = elapsed_seconds() - start_;
    std::string line = fmt::format("{}{} runs in {}", clear_line, bar(done_, total_), as_clock(elapsed));
    if (done_ > resumed_) {
        const double each = elapsed / static_cast<double>(done_ - resumed_);
        line += fmt::format(", about {} left", as_clock(each * static_cast<double>(total_ - done_)));
    }
    std::fputs(line.c_str(), stderr);
}

} // namespace ratchet::cli::comparing
