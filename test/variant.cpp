// Usage: ratchet-variant VARIANT FILE [options of solve]
// Solves with settings that no option of the real program reaches. VARIANT is a list, with commas between, of:
//   without-PART   to measure what a part adds
//   NAME=VALUE     a tuning constant; `ratchet-variant list` prints them all
//   tiny-SEED      random limits, so low that every technique fires on small files

#include "api/options.hpp"
#include "test/support/random_instances.hpp"
#include "tools/commands/commands.hpp"

#include <boost/lexical_cast.hpp>

#include <iostream>
#include <map>
#include <sstream>

namespace {

void apply_variant(const std::string& variant, ratchet::Options& options) {
    if (const std::size_t equals = variant.find('='); equals != std::string::npos) {
        try {
            options.search.tuning.set(variant.substr(0, equals),
                                      boost::lexical_cast<double>(variant.substr(equals + 1)));
        } catch (const std::exception& error) {
            throw ratchet::cli::UsageError(variant + ": " + error.what());
        }
        return;
    }
    if (const std::string tiny = "tiny-"; variant.starts_with(tiny)) {
        ratchet::Random random(std::stoull(variant.substr(tiny.size())));
        options.search.tuning = ratchet::test::random_settings(random).tuning;
        if (random.below(10) == 0) {
            options.memory_budget = 0;
        }
        return;
    }
    ratchet::Parts& parts = options.parts;
    const std::map<std::string, bool*> switches{
        {"without-presolve", &parts.presolve},
        {"without-symmetry", &parts.symmetry},
        {"without-cores", &parts.cores},
        {"without-local-search", &parts.local_search},
        {"without-neighbourhoods", &parts.neighbourhoods},
        {"without-cliques", &parts.cliques},
        {"without-resolution", &parts.resolution},
        {"without-dynamic-programs", &parts.dynamic_programs},
        {"without-sharing", &parts.sharing},
        {"without-feasibility", &parts.feasibility},
        {"without-inprocessing", &options.search.inprocessing},
        {"without-totalizers", &options.search.tuning.totalizers},
    };
    if (!switches.contains(variant)) {
        throw ratchet::cli::UsageError("there is no variant " + variant);
    }
    *switches.at(variant) = false;
}

ratchet::Options options_for(const std::string& variants) {
    ratchet::Options options;
    std::istringstream list(variants);
    for (std::string variant; std::getline(list, variant, ',');) {
        apply_variant(variant, options);
    }
    return options;
}

} // namespace

int main(int argc, char** argv) {
    if (argc == 2 && argv[1] == std::string_view("list")) {
        std::cout << ratchet::Tuning().describe();
        return 0;
    }
    const std::vector<std::string> arguments(argv + std::min(argc, 2), argv + argc);
    ratchet::cli::run_and_exit(
        [&] { return ratchet::cli::solve_from(options_for(argc > 1 ? argv[1] : ""), arguments); });
}
