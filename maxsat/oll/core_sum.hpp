#pragma once

#include "encodings/totalizer.hpp"
#include "pb/strategy.hpp"

#include <map>

namespace ratchet {

/// Counts the true literals of one core.
struct CoreSum {
    struct Output {
        Lit output;
        /// The line for "if it is true, so many literals are".
        ConstraintId enough = no_id;
    };

    std::vector<Lit> literals;
    /// Absent if it is counted natively.
    std::optional<Totalizer> totalizer{};
    /// By count.
    std::map<std::uint32_t, Output> outputs{};
};

/// Makes the outputs of cores' sums, on demand.
class CoreCounter final : private ClauseSink {
public:
    CoreCounter(Engine& engine, const Context& context) : engine_(engine), context_(context) {}

    /// Gives each sum a totalizer. Literals that are in the same several of them are counted once for all.
    void add_totalizers(std::span<CoreSum* const> sums);
    /// From 2 to the number of literals. The same count gives the same literal again.
    CoreSum::Output at_least(CoreSum& sum, std::uint32_t count);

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
    /// Only under a proof.
    std::map<Var, Definition> definitions_;
    /// Likewise: the literals of the sum that is being extended, sorted.
    std::vector<Lit> inputs_;
};

} // namespace ratchet
