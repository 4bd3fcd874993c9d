#pragma once

#include "parsers/logic/graph_builder.hpp"
#include "parsers/logic/smt_tokens.hpp"

#include <map>
#include <unordered_map>

namespace ratchet {

/// What the names of an SMT-LIB file mean, outside any `let`: those of the Core theory, and those that it has declared
/// or defined. Each use is checked against the sorts.
class SmtFunctions {
public:
    SmtFunctions(GraphBuilder& builder, const SmtTokens& tokens);

    void declare(const SmtToken& name, std::vector<Sort> domain, Sort range);
    /// The parameters were added in this order, right before the body was read.
    void define(const SmtToken& name, const std::vector<Lit>& parameters, Lit body);

    void require_known(const SmtToken& name) const;
    Lit apply(const SmtToken& name, std::vector<Lit> arguments);
    /// `what` names the thing, for the message.
    void require_sort(const SmtToken& place, Lit node, Sort sort, std::string_view what) const;

private:
    enum class Kind {
        negation,
        conjunction,
        disjunction,
        implication,
        exclusive_or,
        equal,
        distinct,
        choice,
        declared,
        defined
    };
    struct Function {
        Kind kind = Kind::defined;
        std::vector<Sort> domain{};
        std::uint32_t symbol = 0;
        Lit body{};
        /// The parameters and then the nodes that have one in them, rising.
        std::vector<Var> open_nodes{};
    };

    void add(const SmtToken& name, Function function);
    void check(const SmtToken& name, const Function& function, const std::vector<Lit>& arguments) const;
    void spend(const SmtToken& name, std::uint64_t terms);
    Lit compare(const SmtToken& name, bool equal, const std::vector<Lit>& arguments);
    Lit expand(const SmtToken& name, const Function& function, std::vector<Lit> arguments);

    GraphBuilder& builder_;
    const SmtTokens& tokens_;
    std::unordered_map<std::string, Function> functions_;
    std::map<std::pair<const Function*, std::vector<Lit>>, Lit> expansions_;
    std::uint64_t expansion_ = 0;
};

} // namespace ratchet
