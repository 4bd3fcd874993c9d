#include "tools/compare/report/figures.hpp"

#include "api/progress_table.hpp"
#include "tools/process/resources.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <cmath>

namespace ratchet::cli::comparing {

std::string show_seconds(double seconds) {
    const double size = std::abs(seconds);
    const int decimals = (size < 100 ? 1 : 0) + (size < 10 ? 1 : 0) + (size < 1 ? 1 : 0);
    return fmt::format("{:.{}f}", size < 0.0005 ? 0.0 : seconds, decimals);
}

std::string show_megabytes(std::uint64_t bytes) {
    return fmt::format("{:.1f}", static_cast<double>(bytes) / megabyte);
}

std::string show_count(double count) {
    return fmt::format("{:.{}f}", count, std::abs(count - std::round(count)) < 1e-6 ? 0 : 1);
}

std::string show_score(double score) {
    return fmt::format("{:.3f}", score);
}

std::string show_cost(const Decimal& cost) {
    constexpr std::size_t widest = 20;
    return abbreviated(cost, widest);
}

std::string show_p_value(double p) {
    return p < 0.001 ? "p < 0.001" : fmt::format("p = {:.{}f}", p, p < 0.1 ? 3 : 2);
}

} // namespace ratchet::cli::comparing
