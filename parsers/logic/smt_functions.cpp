#include "parsers/logic/smt_functions.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

namespace ratchet {

SmtFunctions::SmtFunctions(GraphBuilder& builder, const SmtTokens& tokens)
    : builder_(builder), tokens_(tokens), functions_{
                                              {"true", {.body = TermGraph::truth}},
                                              {"false", {.body = ~TermGraph::truth}},
                                              {"not", {Kind::negation, {TermGraph::formula_sort}}},
                                              {"and", {Kind::conjunction}},
                                              {"or", {Kind::disjunction}},
                                              {"=>", {Kind::implication}},
                                              {"xor", {Kind::exclusive_or}},
                                              {"=", {Kind::equal}},
                                              {"distinct", {Kind::distinct}},
                                              {"ite", {Kind::choice}},
                                          } {}

void SmtFunctions::add(const SmtToken& name, Function function) {
    if (name.text.size() > limits::name_bytes) {
        tokens_.fail(name,
                     fmt::format("{} is longer than the limit of {} bytes", quote(name.text), limits::name_bytes));
    }
    if (!name.has_bars && is_reserved_in_smt(name.text)) {
        tokens_.fail(name, quote(name.text) + " is a reserved word");
    }
    if (!functions_.emplace(name.text, std::move(function)).second) {
        tokens_.fail(name, quote(name.text) + " already has a meaning");
    }
}

void SmtFunctions::declare(const SmtToken& name, std::vector<Sort> domain, Sort range) {
    if (domain.empty() && range == TermGraph::formula_sort) {
        add(name, {.body = builder_.add_variable(name.text)});
    } else {
        const std::uint32_t symbol = builder_.add_symbol({name.text, domain, range});
        add(name, {Kind::declared, std::move(domain), symbol});
    }
}

void SmtFunctions::define(const SmtToken& name, const std::vector<Lit>& parameters, Lit body) {
    Function function{.body = body};
    for (const Lit parameter : parameters) {
        function.domain.push_back(builder_.sort_of(parameter));
    }
    if (builder_.is_open(body)) {
        if (parameters.empty()) {
            tokens_.fail(name, quote(name.text) + " would name a term that has a parameter in it");
        }
        for (Var node = parameters.front().var(); node <= std::max(body.var(), parameters.back().var()); ++node) {
            if (builder_.is_open(Lit::positive(node))) {
                function.open_nodes.push_back(node);
            }
        }
    }
    add(name, std::move(function));
}

void SmtFunctions::require_known(const SmtToken& name) const {
    if (!name.has_bars && is_reserved_in_smt(name.text)) {
        tokens_.fail(name, quote(name.text) + " is not supported here");
    }
    if (!functions_.contains(name.text)) {
        tokens_.fail(name, quote(name.text) + " is not declared, and is not part of QF_UF");
    }
}

void SmtFunctions::require_sort(const SmtToken& place, Lit node, Sort sort, std::string_view what) const {
    if (const std::vector<std::string>& names = builder_.graph().sort_names; builder_.sort_of(node) != sort) {
        tokens_.fail(place, fmt::format("{} has the sort {}, not {}", what, quote(names[builder_.sort_of(node)]),
                                        quote(names[sort])));
    }
}

/// `and` and `or` may have one argument, as other solvers allow.
void SmtFunctions::check(const SmtToken& name, const Function& function, const std::vector<Lit>& arguments) const {
    const Kind kind = function.kind;
    const bool is_listed = kind == Kind::negation || kind == Kind::declared || kind == Kind::defined;
    const bool is_fixed = is_listed || kind == Kind::choice;
    const std::size_t least_free = kind == Kind::conjunction || kind == Kind::disjunction ? 1 : 2;
    const std::size_t least = is_listed ? function.domain.size() : (kind == Kind::choice ? 3 : least_free);
    if (is_fixed ? arguments.size() != least : arguments.size() < least) {
        tokens_.fail(name, fmt::format("the number of arguments of {} must be {}{}, not {}", quote(name.text),
                                       is_fixed ? "" : "at least ", least, arguments.size()));
    }
    for (std::size_t place = 0; place < arguments.size(); ++place) {
        Sort wanted = is_listed ? function.domain[place] : TermGraph::formula_sort;
        if (kind == Kind::equal || kind == Kind::distinct || (kind == Kind::choice && place > 0)) {
            wanted = builder_.sort_of(arguments[kind == Kind::choice ? 1 : 0]);
        }
        if (builder_.sort_of(arguments[place]) != wanted) {
            require_sort(name, arguments[place], wanted, fmt::format("argument {} of {}", place + 1, quote(name.text)));
        }
    }
}

Lit SmtFunctions::apply(const SmtToken& name, std::vector<Lit> arguments) {
    require_known(name);
    const Function& function = functions_.at(name.text);
    check(name, function, arguments);
    switch (function.kind) {
    case Kind::negation:
        return ~arguments.front();
    case Kind::conjunction:
        return builder_.all_of(std::move(arguments));
    case Kind::disjunction:
        return builder_.any_of(std::move(arguments));
    case Kind::implication:
        return builder_.implication(std::move(arguments));
    case Kind::exclusive_or:
        return std::accumulate(arguments.begin() + 1, arguments.end(), arguments.front(),
                               [&](Lit a, Lit b) { return builder_.exclusive_or(a, b); });
    case Kind::equal:
    case Kind::distinct:
        return compare(name, function.kind == Kind::equal, arguments);
    case Kind::choice:
        return builder_.choice(arguments[0], arguments[1], arguments[2]);
    case Kind::declared:
        return builder_.apply(function.symbol, std::move(arguments));
    default:
        return expand(name, function, std::move(arguments));
    }
}

void SmtFunctions::spend(const SmtToken& name, std::uint64_t terms) {
    expansion_ += terms;
    if (expansion_ > limits::expansion_terms) {
        tokens_.fail(name, fmt::format("with {}, the file expands past the limit of {} subterms", quote(name.text),
                                       limits::expansion_terms));
    }
}

/// Neighbours are equal, or all pairs differ.
Lit SmtFunctions::compare(const SmtToken& name, bool equal, const std::vector<Lit>& arguments) {
    spend(name, equal ? 0 : (arguments.size() - 1) * (arguments.size() - 2) / 2);
    std::vector<Lit> parts;
    for (std::size_t second = 1; second < arguments.size(); ++second) {
        for (std::size_t first = equal ? second - 1 : 0; first < second; ++first) {
            const Lit equation = builder_.equal(arguments[first], arguments[second]);
            parts.push_back(equal ? equation : ~equation);
        }
    }
    return builder_.all_of(std::move(parts));
}

/// Copies the open nodes in order. The arguments stand for the first of them, which are the parameters.
Lit SmtFunctions::expand(const SmtToken& name, const Function& function, std::vector<Lit> arguments) {
    const std::vector<Var>& nodes = function.open_nodes;
    const auto [use, is_new] = expansions_.try_emplace({&function, arguments});
    if (!is_new) {
        return use->second;
    }
    std::vector<Lit>& copies = arguments;
    const auto copy_of = [&](Lit node) {
        if (!builder_.is_open(node)) {
            return node;
        }
        const Lit copy =
            copies[static_cast<std::size_t>(std::lower_bound(nodes.begin(), nodes.end(), node.var()) - nodes.begin())];
        return node.negated() ? ~copy : copy;
    };
    while (copies.size() < nodes.size()) {
        const Var node = nodes[copies.size()];
        const std::span<const Lit> old = builder_.graph().arguments(builder_.graph().nodes[node]);
        spend(name, 1 + old.size() / 8);
        std::vector<Lit> renewed(old.size());
        std::transform(old.begin(), old.end(), renewed.begin(), copy_of);
        copies.push_back(builder_.rebuild(node, std::move(renewed)));
    }
    return use->second = copy_of(function.body);
}

} // namespace ratchet
