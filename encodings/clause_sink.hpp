#pragma once

#include "core/model/literal.hpp"

#include <cstddef>
#include <initializer_list>
#include <span>

namespace ratchet {

/// Where an encoding puts its variables and clauses.
class ClauseSink {
public:
    virtual ~ClauseSink() = default;

    virtual Lit add_variable() = 0;
    /// A variable that clauses will imply when at least `count` of these literals are true.
    virtual Lit add_output(std::span<const Lit> /*literals*/, std::size_t /*count*/) { return add_variable(); }
    virtual void add_clause(std::span<const Lit> literals) = 0;
    /// Asked before each step, with its cost in clauses. False tells the encoding to give up, because
    /// a size budget is spent or the run was stopped; every later answer is then false too.
    [[nodiscard]] virtual bool affords(std::size_t clauses) = 0;

    /// Adds the clause of those literals that exist.
    void add(std::initializer_list<Lit> literals);
};

/// The negation of a literal that may be absent.
inline Lit negation(Lit lit) {
    return lit.exists() ? ~lit : lit;
}

} // namespace ratchet
