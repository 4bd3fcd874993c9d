#pragma once

#include "tools/compare/store/record.hpp"

#include <cstddef>

namespace ratchet::cli::comparing {

/// Progress on standard error: a bar that is redrawn on a terminal, and a line for each run in a log.
class ProgressBar {
public:
    ProgressBar(std::size_t done, std::size_t total);
    ProgressBar(const ProgressBar&) = delete;
    ProgressBar& operator=(const ProgressBar&) = delete;
    /// Clears the bar.
    ~ProgressBar();

    void advance(const Record& record);
    void redraw() const;

private:
    std::size_t resumed_;
    std::size_t done_;
    std::size_t total_;
    double start_;
    bool on_terminal_;
};

} // namespace ratchet::cli::comparing
