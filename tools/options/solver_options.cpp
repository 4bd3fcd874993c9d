#include "tools/options/solver_options.hpp"

#include "core/util/threads.hpp"
#include "parsers/format_detection.hpp"

namespace ratchet::cli {

namespace {

constexpr auto modes = std::to_array<Choice<Mode>>({
    {"auto", Mode::automatic},
    {"black-box", Mode::black_box},
    {"gray-box", Mode::gray_box},
    {"core-guided", Mode::core_guided},
    {"local-search", Mode::local_search},
});
constexpr std::array enumeration_modes{modes[0], modes[1], modes[2]};

constexpr auto learnings = std::to_array<Choice<Learning>>({
    {"auto", Learning::automatic},
    {"clauses", Learning::clauses},
    {"cutting-planes", Learning::cutting_planes},
    {"none", Learning::none},
});

constexpr auto branchings = std::to_array<Choice<Branching>>({
    {"auto", Branching::automatic},
    {"vsids", Branching::vsids},
    {"vmtf", Branching::vmtf},
    {"moms", Branching::moms},
    {"dlis", Branching::dlis},
    {"random", Branching::random},
});

constexpr auto switches = std::to_array<Choice<Switch>>({
    {"auto", Switch::automatic},
    {"on", Switch::on},
    {"off", Switch::off},
});

} // namespace

void add_mode_option(ArgumentParser& parser, Mode& mode) {
    parser.choice("mode", "How to optimise", modes, mode);
}

void add_enumeration_mode_option(ArgumentParser& parser, Mode& mode) {
    parser.choice("mode", "How to go on after a solution", enumeration_modes, mode);
}

void add_lp_option(ArgumentParser& parser, Switch& lp) {
    parser.choice("lp", "Branch and cut on the linear relaxation", switches, lp);
}

void add_theory_option(ArgumentParser& parser, bool& theory_learning) {
    constexpr auto answers = std::to_array<Choice<bool>>({{"on", true}, {"off", false}});
    parser.choice("theory-learning", "Explain conflicts among equations, or only blame the decisions", answers,
                  theory_learning);
}

void add_search_options(ArgumentParser& parser, SearchSettings& settings) {
    parser.choice("learning", "What to learn from a conflict", learnings, settings.learning);
    parser.choice("branching", "How to choose the next variable", branchings, settings.branching);
    parser.choice("extended-resolution", "Define new variables from pairs of learned clauses", switches,
                  settings.extended_resolution);
    parser.choice("lazy-simplification", "Probe and strengthen clauses during the search", switches,
                  settings.lazy_simplification);
    parser.choice("graph-resolution", "Add resolvents from the clause graph before the search", switches,
                  settings.graph_resolution);
    parser.whole_number("seed", "N", "Seed of the random choices (0 by default)", 0,
                        [&settings](std::uint64_t seed) { settings.seed = seed; });
}

void add_threads_option(ArgumentParser& parser, std::uint32_t& threads) {
    parser.whole_number(
        "threads", "N", "Search on this many threads (1 by default); 0 is one for each core", 0,
        [&threads](std::uint64_t count) { threads = thread_count(count); }, most_threads);
}

void add_limit_options(ArgumentParser& parser, Limits& limits) {
    parser.seconds("time-limit", "Stop after this much wall-clock time", limits.seconds);
    parser.whole_number("memory-limit", "MB", "Stop on reaching this much resident memory", 1,
                        [&limits](std::uint64_t megabytes) { limits.megabytes = megabytes; });
}

void add_format_option(ArgumentParser& parser, std::optional<Format>& format) {
    std::array<Choice<Format>, format_names.size()> formats{};
    for (std::size_t index = 0; index < formats.size(); ++index) {
        formats[index] = {format_names[index], static_cast<Format>(index)};
    }
    parser.choice("format", "Read FILE as this, not by its content", formats, format);
}

} // namespace ratchet::cli
