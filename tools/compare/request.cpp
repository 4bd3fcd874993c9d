#include "tools/compare/request.hpp"

#include "tools/compare/plan/machine.hpp"
#include "tools/options/solver_options.hpp"

#include <fmt/core.h>

#include <charconv>
#include <filesystem>
#include <set>
#include <sstream>

namespace ratchet::cli::comparing {

namespace {

constexpr const char* compare_usage = R"(Usage: ratchet compare PATH... [options]

Races solvers over files and folders, checks their answers and says who is ahead. The solvers are those
that --modes, --config and --peer name: black-box and gray-box if none is, and a lone --config or --peer
meets auto. A run has 60 seconds and 4096 MB by default. The same command resumes after an interrupt.
Exits with 0, 2 (a wrong answer) or 1 (error).
)";

constexpr const char* default_folder = "compare-results";
constexpr std::uint64_t most_seeds = 10'000;
constexpr std::uint64_t most_shards = 100'000;

/// One solver, as the command line names it.
struct Entry {
    std::string option;
    std::string text;
};

Shard parse_shard(const std::string& text, const ArgumentParser& parser) {
    Shard shard{0, 0};
    const char* const end = text.data() + text.size();
    const char* const slash = std::from_chars(text.data(), end, shard.number).ptr;
    const bool is_whole = slash != end && *slash == '/' && std::from_chars(slash + 1, end, shard.count).ptr == end;
    if (!is_whole || shard.number < 1 || shard.number > shard.count || shard.count > most_shards) {
        parser.refuse(
            fmt::format("--shard takes I/N, with I from 1 to N and N at most {}, not '{}'", most_shards, text));
    }
    return shard;
}

Contender make_contender(const Entry& entry) {
    if (entry.option == "modes") {
        return mode_contender(entry.text);
    }
    return entry.option == "config" ? config_contender(entry.text) : peer_contender(entry.text);
}

std::vector<Contender> make_contenders(std::vector<Entry> entries, const ArgumentParser& parser) {
    if (entries.empty()) {
        entries = {{"modes", "black-box"}, {"modes", "gray-box"}};
    } else if (entries.size() == 1 && entries.front().option != "modes") {
        entries.insert(entries.begin(), {"modes", "auto"});
    }
    std::vector<Contender> contenders;
    std::set<std::string> names;
    for (const Entry& entry : entries) {
        try {
            contenders.push_back(make_contender(entry));
        } catch (const std::runtime_error& error) {
            parser.refuse(fmt::format("--{} '{}': {}", entry.option, entry.text, error.what()));
        }
        if (!names.insert(contenders.back().name).second) {
            parser.refuse(fmt::format("two solvers are named '{}'", contenders.back().name));
        }
    }
    return contenders;
}

} // namespace

std::optional<Request> parse_request(Arguments arguments) {
    Request request;
    Plan& plan = request.plan;
    std::vector<std::string> paths;
    std::vector<Entry> entries;
    Limits limits;
    std::optional<std::string> answers;

    ArgumentParser parser("compare", compare_usage);
    parser.operands("PATH", paths);
    parser.text("modes", "A,B", "Race these modes of solve", [&](const std::string& list) {
        std::istringstream modes(list);
        for (std::string mode; std::getline(modes, mode, ',');) {
            entries.push_back({"modes", mode});
        }
    });
    parser.text("config", "NAME=OPTIONS", "Race solve with these options; may be repeated", [&](std::string text) {
        entries.push_back({"config", std::move(text)});
    });
    parser.text("peer", "NAME=COMMAND",
                "Race a solver that prints competition lines; {} is the file, {strict} or {modern} a copy in a "
                "competition's dialect, and {seed} the seed; may be repeated",
                [&](std::string text) {
                    entries.push_back({"peer", std::move(text)});
                });
    parser.text("answers", "FILE", "Judge the runs by this table too, with the columns path, status and cost",
                [&](std::string table) { answers = std::move(table); });
    parser.whole_number("seeds", "N", "Repeat each run with seeds 0 to N - 1", 1, [&](std::uint64_t count) {
        if (count > most_seeds) {
            parser.refuse(fmt::format("--seeds takes at most {}, not '{}'", most_seeds, count));
        }
        plan.seeds = static_cast<std::uint32_t>(count);
    });
    add_limit_options(parser, limits);
    parser.whole_number("jobs", "N", "Make this many runs at a time (1 by default)", 1,
                        [&](std::uint64_t count) { plan.jobs = count; });
    parser.text("out", "DIR", "Keep the results and the report here (compare-results, or nowhere for a single file)",
                [&](std::string folder) { plan.folder = std::move(folder); });
    parser.text("shard", "I/N", "Make only part I of N, from 1; the same command without --shard then merges the parts",
                [&](const std::string& text) { plan.shard = parse_shard(text, parser); });
    if (!parser.parse(arguments)) {
        return std::nullopt;
    }

    if (!std::filesystem::exists("/proc/self/exe")) {
        throw std::runtime_error("compare needs Linux's /proc to watch its runs");
    }
    plan.limits = {limits.seconds.value_or(plan.limits.seconds), limits.megabytes.value_or(plan.limits.megabytes)};
    plan.contenders = make_contenders(entries, parser);
    plan.instances = find_instances(paths);
    plan.machine = describe_machine();
    if (answers) {
        request.answers = read_known_answers(*answers, plan.instances);
    }
    std::error_code ignored;
    if (!plan.folder && (plan.shard || paths.size() > 1 || std::filesystem::is_directory(paths.front(), ignored))) {
        plan.folder = default_folder;
    }
    return request;
}

} // namespace ratchet::cli::comparing
