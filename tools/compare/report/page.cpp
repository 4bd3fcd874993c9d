#include "tools/compare/report/page.hpp"

#include "tools/compare/report/markup.hpp"
#include "tools/compare/report/page_assets.hpp"
#include "tools/compare/report/plots.hpp"
#include "tools/compare/report/tables.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

namespace ratchet::cli::comparing {

namespace {

constexpr std::string_view page_head = R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<link rel="icon" href="data:,">
)";

constexpr std::string_view filter_box = R"(<input type="search" placeholder="Filter" aria-label="Filter">)";

struct Section {
    std::string_view title;
    std::string_view explanation;
    std::string content;
};

std::string figure(std::string_view caption, const std::string& svg) {
    return fmt::format(
        R"(<figure><figcaption><span>{}</span><button class="save">Save SVG</button></figcaption>{}</figure>)",
        escaped(caption), svg);
}

std::string grid(const std::string& items, std::string_view style = "plots") {
    return items.empty() ? "" : fmt::format("<div class=\"{}\">{}</div>\n", style, items);
}

std::string with_filter(const std::string& content) {
    return content.empty() ? "" : std::string(filter_box) + content;
}

/// Every pair of a few solvers; beyond that, the leader against each other one.
std::string scatter_plots(const Comparison& comparison, const Verdict& verdict) {
    constexpr std::size_t few = 4;
    const std::vector<SolverSummary>& solvers = comparison.solvers;
    std::string figures;
    for (std::size_t across = 0; across < solvers.size(); ++across) {
        for (std::size_t up = across + 1; up < solvers.size(); ++up) {
            if (solvers.size() <= few || across == verdict.leader || up == verdict.leader) {
                figures +=
                    figure(solvers[up].name + " against " + solvers[across].name, scatter_plot(comparison, across, up));
            }
        }
    }
    return grid(figures);
}

std::string cost_plots(const Comparison& comparison) {
    std::string figures;
    for (const InstanceRuns& instance : comparison.instances) {
        if (const std::string svg = cost_plot(comparison, instance); !svg.empty()) {
            figures += figure(instance.name, svg);
        }
    }
    return with_filter(grid(figures, "plots small"));
}

std::vector<Section> sections_of(const Comparison& comparison, const Verdict& verdict) {
    return {
        {"Totals",
         "An instance is solved by a proved optimum, a refutation or, if it has no objective, a model, within the "
         "limits. PAR-2 is the mean time, with twice the limit for an unsolved instance.",
         totals_table(comparison)},
        {"Further measures",
         "The virtual best solver is as good as the best one on each instance. The anytime score is 1 for ending at "
         "the best known cost, and 0 without a solution. The primal integral sums the relative gap to that cost over "
         "the time limit, so lower is better. Both are means over the instances that have such a cost.",
         measures_table(comparison)},
        {"Noise",
         "Paired permutation tests over the instances, or over the seeds of a single one: p is the chance of so "
         "large a gap between two interchangeable solvers, multiplied by the number of pairs of solvers. A gap is "
         "within the noise unless p is under 0.05. Times within 0.01 s are ties. The bootstrap interval "
         "has neither adjustment.",
         noise_table(comparison, verdict)},
        {"Cactus plots",
         "Each solver's times in rising order; lower and further right is better. The final proof runs from the "
         "best solution to the proof that it is optimal.",
         grid(figure("Total time", total_time_cactus(comparison)) +
              figure("Time for the final proof", proof_time_cactus(comparison)))},
        {"Instance by instance",
         "A dot is an instance, in the colour of the faster solver; point at it for its name. Unsolved instances "
         "lie beyond the dashed time limit, at twice its value.",
         scatter_plots(comparison, verdict)},
        {"Solved by family",
         "A family is a folder. Refutations are counted again in brackets. Bold is the most solved, or the lowest "
         "PAR-2 by at least 1%.",
         families_table(comparison)},
        {"Solved by one side only", "Instances that one solver solved and no other did.", one_side_table(comparison)},
        {"Intermediate solutions",
         "How many solutions a run found, each better than the one before. Only runs that optimise and "
         "found one are counted, whether or not they finished.",
         grid(figure("Distribution", solutions_histogram(comparison)) + solutions_table(comparison))},
        {"Cost over time",
         "A line ends where its run did. The cost axis shows the best cost that any run reported, and the distance "
         "from it on a logarithmic scale.",
         cost_plots(comparison)},
        {"All runs", "Choose a heading to sort by it, here or in any other table.",
         with_filter(runs_table(comparison))},
    };
}

std::string opening(const Comparison& comparison, const Verdict& verdict) {
    std::string html;
    if (comparison.wrong_runs > 0) {
        html += fmt::format(R"(<section class="alarm"><h2>{}</h2><p>A checked model, a known answer or the instance )"
                            "itself contradicts each of these runs. None counts as solved.</p>{}</section>\n",
                            count_of(comparison.wrong_runs, "wrong answer"), contradictions_table(comparison));
    }
    if (const std::string early = early_endings_table(comparison); !early.empty()) {
        html += R"(<section class="alarm"><h2>Ended early without an answer</h2><p>These runs count as unsolved. )"
                "A solver that could not read an instance has not lost on it.</p>" +
                early + "</section>\n";
    }
    html += "<h1>" + escaped(verdict.sentence) + "</h1>\n";
    for (const std::string& caveat : verdict.caveats) {
        html += R"(<p class="caveat">)" + escaped(caveat) + "</p>\n";
    }
    if (!comparison.instances.empty()) {
        html +=
            fmt::format("<p>Each run had {} s of wall-clock time and {} MB, with at most {} at a time. {}"
                        "Ratchet checked each run's model against its instance.</p>\n",
                        comparison.limits.seconds, comparison.limits.megabytes, count_of(comparison.most_jobs, "run"),
                        comparison.seeds > 1 ? fmt::format("Scores are means over {} seeds. ", comparison.seeds) : "");
    }
    for (const std::string& machine : comparison.machines) {
        html += R"(<p class="machine">Machine: )" + escaped(machine) + "</p>\n";
    }
    return html;
}

} // namespace

std::string page_report(const Comparison& comparison, const Verdict& verdict) {
    std::string names;
    for (const SolverSummary& solver : comparison.solvers) {
        names += (names.empty() ? "" : " against ") + escaped(solver.name);
    }
    std::string links;
    std::string body;
    int number = 0;
    for (const Section& section : sections_of(comparison, verdict)) {
        links += fmt::format(R"(<a href="#part-{}">{}</a>)", ++number, section.title);
        body += fmt::format("<section id=\"part-{}\"><h2>{}</h2><p>{}</p>\n{}</section>\n", number, section.title,
                            section.explanation, section.content.empty() ? "<p><em>None.</em></p>" : section.content);
    }
    return fmt::format("{}<title>{}</title>\n<style>{}</style>\n</head>\n<body>\n{}<nav>{}</nav>\n{}"
                       "<script>{}</script>\n</body>\n</html>\n",
                       page_head, names, page_style, opening(comparison, verdict), links, body, page_script);
}

} // namespace ratchet::cli::comparing
