#pragma once

#include "encodings/totalizer.hpp"
#include "pb/strategy.hpp"

#include <map>

namespace ratchet {

/// Makes the totalizer outputs of one core, on demand.
class CoreSum final : private ClauseSink {
public:
    struct Output {
        Lit output;
        /// The line for "if it is true, so many literals are".
        ConstraintId enough = no_id;
    };

    CoreSum(Engine& engine, const Context& context, std::span<const Lit> literals, bool in_clauses);

    /// From 2 to the number of literals. The same count gives the same literal again.
    Output at_least(std::uint32_t count);

private:
    struct Definition {
        ConstraintId enough = no_id;
        ConstraintId fewer = no_id;
    };

    Lit add_variable() override;
    Lit add_output(std::span<const Lit> literals, std::size_t count) override;
    void add_clause(std::span<const Lit> literals) override;
    bool affords(std::size_t /*clauses*/) override { return true; }

    Engine& engine_;
    const Context& context_;
    std::vector<Lit> literals_;
    std::optional<Totalizer> totalizer_;
    std::map<std::uint32_t, Output> outputs_;
    /// Only under a proof.
    std::map<Var, Definition> definitions_;
};

} // namespace ratchet
