#include "tools/compare/report/significance.hpp"

#include "core/util/random.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace ratchet::cli::comparing {

namespace {

constexpr std::size_t most_enumerated = 16;
constexpr std::size_t sampled_signings = 20'000;
constexpr std::size_t resamples = 2'000;

} // namespace

double sign_flip_p_value(std::vector<double> differences) {
    std::erase(differences, 0.0);
    // The slack keeps rounding from hiding a tie.
    const double observed = std::abs(std::accumulate(differences.begin(), differences.end(), 0.0)) * (1 - 1e-9) - 1e-12;
    const bool exact = differences.size() <= most_enumerated;
    const std::size_t signings = exact ? std::size_t{1} << differences.size() : sampled_signings;
    Random random(0);
    std::size_t as_extreme = 0;
    // Signing 0 is the real one. Counting it keeps a sampled value from ever being too small.
    for (std::size_t signing = 0; signing < signings; ++signing) {
        double sum = 0;
        std::size_t flips = signing;
        for (const double difference : differences) {
            sum += (exact ? (flips & 1U) != 0 : signing > 0 && random.coin()) ? -difference : difference;
            flips >>= 1U;
        }
        as_extreme += std::abs(sum) >= observed ? 1 : 0;
    }
    return static_cast<double>(as_extreme) / static_cast<double>(signings);
}

Interval mean_interval(const std::vector<double>& values) {
    Random random(0);
    std::vector<double> means(resamples);
    for (double& mean : means) {
        for (std::size_t draw = 0; draw < values.size(); ++draw) {
            mean += values[random.below(values.size())];
        }
        mean /= static_cast<double>(values.size());
    }
    std::sort(means.begin(), means.end());
    return {means[resamples / 40], means[resamples - 1 - resamples / 40]};
}

} // namespace ratchet::cli::comparing
