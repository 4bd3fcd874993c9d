#pragma once

#include "tools/process/output.hpp"
#include "tools/report/report.hpp"

#include <cstddef>
#include <optional>

namespace ratchet::cli {

/// Comment lines that follow the bound and the best cost. Rows thin out as the run goes on, so
/// their number grows with the logarithm of its length.
class ProgressTable {
public:
    explicit ProgressTable(Output& output) : output_(output) {}

    /// Adds a row if one is due.
    void update(const Standing& standing);
    /// Adds a row if the bound or the cost has moved since the last.
    void catch_up(const Standing& standing);

private:
    [[nodiscard]] bool has_news(const Standing& standing) const;
    void add_row(const Standing& standing);

    Output& output_;
    std::size_t rows_ = 0;
    // As of the last row.
    double seconds_ = 0;
    std::optional<Decimal> bound_;
    std::optional<Decimal> cost_;
};

} // namespace ratchet::cli
