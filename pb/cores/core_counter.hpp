#pragma once

#include "encodings/totalizer.hpp"
#include "pb/strategy.hpp"

#include <map>

namespace ratchet {

/// Makes the counting variables of one core, each implied when so many of its literals are true: by one
/// native constraint, or by a totalizer, whose inner variables give clause learning more to say.
/// The proof has each variable's definition both ways (Vandesande, De Wulf and Bogaerts 2022).
class CoreCounter final : private ClauseSink {
public:
    struct Count {
        Lit reached;
        /// The line for "if it is true, so many literals are".
        ConstraintId enough = no_id;
    };

    CoreCounter(Engine& engine, const Context& context, std::span<const Lit> literals, bool in_clauses);

    /// From 2 to the number of literals.
    Count at_least(std::uint32_t count);

private:
    struct Definition {
        ConstraintId enough = no_id;
        ConstraintId fewer = no_id;
    };

    Lit add_variable() override;
    Lit add_counter(std::span<const Lit> literals, std::size_t count) override;
    void add_clause(std::span<const Lit> literals) override;
    bool affords(std::size_t /*clauses*/) override { return true; }

    Engine& engine_;
    const Context& context_;
    std::vector<Lit> literals_;
    std::optional<Totalizer> totalizer_;
    /// Only under a proof.
    std::map<Var, Definition> definitions_;
};

} // namespace ratchet
