#include "parsers/logic/graph_builder.hpp"

#include "core/model/clause.hpp"
#include "parsers/pools.hpp"

#include <boost/container_hash/hash.hpp>

#include <array>
#include <numeric>

namespace ratchet {

namespace {
using Operation = TermGraph::Operation;
constexpr Lit truth = TermGraph::truth;

Lit negated_if(bool negates, Lit formula) {
    return negates ? ~formula : formula;
}
} // namespace

std::size_t GraphBuilder::ByContent::operator()(Var node) const {
    std::size_t hash = graph->nodes[node].index;
    boost::hash_combine(hash, graph->nodes[node].operation);
    for (const Lit argument : graph->arguments(graph->nodes[node])) {
        boost::hash_combine(hash, argument.index());
    }
    return hash;
}

bool GraphBuilder::ByContent::operator()(Var a, Var b) const {
    const TermGraph::Node& first = graph->nodes[a];
    const TermGraph::Node& second = graph->nodes[b];
    const auto these = graph->arguments(first);
    const auto those = graph->arguments(second);
    return first.operation == second.operation && first.index == second.index &&
           std::equal(these.begin(), these.end(), those.begin(), those.end());
}

GraphBuilder::GraphBuilder(const Scanner& scanner)
    : scanner_(scanner), known_(0, ByContent{&graph_}, ByContent{&graph_}) {
    graph_.sort_names = {"Bool", "Bool"};
    node_for(Operation::conjunction, TermGraph::formula_sort, 0, {});
    for (const char* const name : {"true", "false"}) {
        apply(add_symbol({name, {}, TermGraph::truth_sort}), {});
    }
}

Lit GraphBuilder::node_for(Operation operation, Sort sort, std::uint32_t index, std::span<const Lit> arguments) {
    const auto number = static_cast<Var>(graph_.nodes.size());
    if (number == limits::variables) {
        scanner_.fail("the file has more subterms than the limit of " + std::to_string(limits::variables));
    }
    const std::size_t first = graph_.argument_pool.size();
    for (const Lit argument : arguments) {
        append(graph_.argument_pool, argument, scanner_);
    }
    graph_.nodes.push_back({operation, sort, index, range_from(first, graph_.argument_pool)});
    const auto [entry, is_new] = known_.insert(number);
    if (is_new) {
        is_open_.push_back(operation == Operation::parameter ||
                           std::any_of(arguments.begin(), arguments.end(), [&](Lit node) { return is_open(node); }));
    } else {
        graph_.nodes.pop_back();
        graph_.argument_pool.resize(first);
    }
    return Lit::positive(*entry);
}

Sort GraphBuilder::add_sort(std::string name) {
    graph_.sort_names.push_back(std::move(name));
    return static_cast<Sort>(graph_.sort_names.size() - 1);
}

std::uint32_t GraphBuilder::add_symbol(TermGraph::Symbol symbol) {
    graph_.symbols.push_back(std::move(symbol));
    return static_cast<std::uint32_t>(graph_.symbols.size() - 1);
}

Lit GraphBuilder::add_variable(std::string name) {
    variable_names_.push_back(std::move(name));
    return node_for(Operation::variable, TermGraph::formula_sort, static_cast<Var>(variable_names_.size() - 1), {});
}

Lit GraphBuilder::add_parameter(Sort sort) {
    return node_for(Operation::parameter, sort, static_cast<Var>(graph_.nodes.size()), {});
}

Lit GraphBuilder::all_of(std::vector<Lit> formulas) {
    std::erase(formulas, truth);
    if (!make_distinct(formulas) || (!formulas.empty() && formulas.front() == ~truth)) {
        return ~truth;
    }
    return formulas.size() == 1 ? formulas.front()
                                : node_for(Operation::conjunction, TermGraph::formula_sort, 0, formulas);
}

Lit GraphBuilder::any_of(std::vector<Lit> formulas) {
    for (Lit& formula : formulas) {
        formula = ~formula;
    }
    return ~all_of(std::move(formulas));
}

Lit GraphBuilder::implication(std::vector<Lit> formulas) {
    formulas.back() = ~formulas.back();
    return ~all_of(std::move(formulas));
}

Lit GraphBuilder::exclusive_or(Lit a, Lit b) {
    const std::array sides{Lit::positive(std::min(a.var(), b.var())), Lit::positive(std::max(a.var(), b.var()))};
    const bool is_flipped = a.negated() != b.negated();
    if (sides[0] == sides[1] || sides[0] == truth) {
        return negated_if(is_flipped, sides[0] == sides[1] ? ~truth : ~sides[1]);
    }
    return negated_if(is_flipped, node_for(Operation::exclusive_or, TermGraph::formula_sort, 0, sides));
}

Lit GraphBuilder::equal(Lit a, Lit b) {
    if (sort_of(a) == TermGraph::formula_sort) {
        return ~exclusive_or(a, b);
    }
    return a == b
               ? truth
               : node_for(Operation::equation, TermGraph::formula_sort, 0, std::array{std::min(a, b), std::max(a, b)});
}

Lit GraphBuilder::choice(Lit condition, Lit then, Lit otherwise) {
    if (condition.negated()) {
        std::swap(then, otherwise);
    }
    if (condition.var() == truth.var() || then == otherwise) {
        return then;
    }
    return node_for(Operation::choice, sort_of(then), 0, std::array{Lit::positive(condition.var()), then, otherwise});
}

Lit GraphBuilder::apply(std::uint32_t symbol, std::vector<Lit> arguments) {
    for (Lit& argument : arguments) {
        if (sort_of(argument) == TermGraph::formula_sort) {
            passes_formulas_ = true;
            argument = choice(argument, TermGraph::true_term, TermGraph::false_term);
        }
    }
    if (const Sort range = graph_.symbols[symbol].range; range != TermGraph::formula_sort) {
        return node_for(Operation::application, range, symbol, arguments);
    }
    return equal(node_for(Operation::application, TermGraph::truth_sort, symbol, arguments), TermGraph::true_term);
}

Lit GraphBuilder::rebuild(Var node, std::vector<Lit> arguments) {
    const TermGraph::Node model = graph_.nodes[node];
    switch (model.operation) {
    case Operation::conjunction:
        return all_of(std::move(arguments));
    case Operation::exclusive_or:
        return exclusive_or(arguments[0], arguments[1]);
    case Operation::choice:
        return choice(arguments[0], arguments[1], arguments[2]);
    case Operation::equation:
        return equal(arguments[0], arguments[1]);
    default:
        return node_for(model.operation, model.sort, model.index, arguments);
    }
}

/// By number if all of them are numbers, and otherwise as they came. Returns each one's place.
std::vector<Var> GraphBuilder::number_variables(Problem& problem) {
    std::vector<std::string>& names = variable_names_;
    std::vector<Var> order(names.size());
    std::iota(order.begin(), order.end(), 0);
    if (std::all_of(names.begin(), names.end(), is_digits)) {
        const auto key = [&](Var var) { return std::pair(names[var].size(), std::string_view(names[var])); };
        std::sort(order.begin(), order.end(), [&](Var a, Var b) { return key(a) < key(b); });
    }
    std::vector<Var> places(names.size());
    for (const Var var : order) {
        places[var] = problem.variable_count++;
        problem.names.push_back(std::move(names[var]));
    }
    return places;
}

Problem GraphBuilder::finish(Format format, std::vector<Problem::Assertion> assertions, std::span<Lit> watched) && {
    if (passes_formulas_) {
        assertions.push_back({~equal(TermGraph::true_term, TermGraph::false_term), 1, false, 0});
    }
    known_.clear();
    const std::vector<TermGraph::Node>& nodes = graph_.nodes;
    std::vector<bool> is_kept(nodes.size());
    std::fill_n(is_kept.begin(), TermGraph::false_term.var() + 1, true);
    for (const Problem::Assertion& assertion : assertions) {
        is_kept[assertion.formula.var()] = true;
    }
    for (const Lit node : watched) {
        is_kept[node.var()] = true;
    }
    for (std::size_t number = nodes.size(); number-- > 0;) {
        is_kept[number] =
            is_kept[number] || (format == Format::formula && nodes[number].operation == Operation::application);
        for (const Lit argument : is_kept[number] ? graph_.arguments(nodes[number]) : std::span<const Lit>()) {
            is_kept[argument.var()] = true;
        }
    }

    Problem problem;
    problem.format = format;
    const std::vector<Var> places = number_variables(problem);
    TermGraph kept{{}, {}, std::move(graph_.symbols), std::move(graph_.sort_names)};
    std::vector<Var> numbers(nodes.size());
    const auto renumbered = [&](Lit node) { return Lit(numbers[node.var()], node.negated()); };
    for (Var number = 0; number < nodes.size(); ++number) {
        if (!is_kept[number]) {
            continue;
        }
        numbers[number] = static_cast<Var>(kept.nodes.size());
        TermGraph::Node& node = kept.nodes.emplace_back(nodes[number]);
        const std::span<const Lit> arguments = graph_.arguments(node);
        node.arguments.begin = static_cast<std::uint32_t>(kept.argument_pool.size());
        std::transform(arguments.begin(), arguments.end(), std::back_inserter(kept.argument_pool), renumbered);
        if (node.operation == Operation::variable) {
            node.index = places[node.index];
        } else if (node.operation == Operation::equation) {
            node.index = problem.variable_count++;
        } else if (node.operation == Operation::choice && node.sort != TermGraph::formula_sort) {
            node.index = std::exchange(problem.variable_count, problem.variable_count + 2);
        }
    }
    for (Problem::Assertion& assertion : assertions) {
        assertion.formula = renumbered(assertion.formula);
        problem.has_soft_assertions = problem.has_soft_assertions || assertion.soft;
    }
    std::transform(watched.begin(), watched.end(), watched.begin(), renumbered);
    problem.assertions = std::move(assertions);
    problem.graph = std::make_shared<const TermGraph>(std::move(kept));
    return problem;
}

} // namespace ratchet
