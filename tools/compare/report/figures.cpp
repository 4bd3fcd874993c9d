#include "tools/compare/report/figures.hpp"

#include "tools/process/resources.hpp"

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

std::string show_cost(const Integer& cost) {
    constexpr std::size_t widest = 20;
    std::string text = cost.to_string();
    if (text.size() <= widest) {
        return text;
    }
    const std::size_t lead = cost < 0 ? 2 : 1;
    return fmt::format("{}.{}e{}", text.substr(0, lead), text.substr(lead, 6), text.size() - lead);
}

std::string show_p_value(double p) {
    return p < 0.001 ? "p < 0.001" : fmt::format("p = {:.{}f}", p, p < 0.1 ? 3 : 2);
}

} // namespace ratchet::cli::comparing
