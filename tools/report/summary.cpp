#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet::cli {

namespace {

std::string_view name_of(Format format) {
    switch (format) {
    case Format::opb:
        return "OPB";
    case Format::wbo:
        return "WBO";
    case Format::wcnf:
        return "WCNF";
    case Format::cnf:
        break;
    }
    return "CNF";
}

template <class Item, class Test> std::size_t count_where(const std::vector<Item>& items, Test test) {
    return static_cast<std::size_t>(std::count_if(items.begin(), items.end(), test));
}

} // namespace

std::string count_of(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string summarise(const Problem& problem) {
    const bool clausal = problem.format == Format::cnf || problem.format == Format::wcnf;
    std::string text =
        fmt::format("{}: {}, {}", name_of(problem.format), count_of(problem.variable_count, "variable"),
                    count_of(problem.clauses.size() + problem.rows.size(), clausal ? "clause" : "constraint"));

    const auto is_soft = [](const auto& constraint) { return constraint.soft; };
    if (const std::size_t soft = count_where(problem.clauses, is_soft) + count_where(problem.rows, is_soft); soft > 0) {
        text += fmt::format(" ({} soft)", soft);
    }
    const auto is_product = [](const Problem::Term& term) { return term.factors.size > 1; };
    if (const std::size_t products = count_where(problem.term_pool, is_product); products > 0) {
        text += ", " + count_of(products, "product");
    }
    if (problem.objective) {
        text += fmt::format(", {} {}", problem.maximises() ? "maximise" : "minimise",
                            count_of(problem.objective->terms.size, "term"));
    }
    if (problem.top) {
        text += ", cost below " + problem.top->to_string();
    }
    return text;
}

} // namespace ratchet::cli
