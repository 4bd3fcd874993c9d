#pragma once

#include "core/model/inequality.hpp"

#include <algorithm>
#include <cstdint>
#include <span>

namespace ratchet {

/// A constraint's place in the Arena. It fits in 31 bits, and changes when the Arena is compacted.
enum class Ref : std::uint32_t { none = 0x7fffffff };

/// Which propagator owns a constraint. The pseudo-Boolean kinds are named by coefficient width.
enum class Kind : std::uint8_t { clause = 1, cardinality, pb32, pb64, pb128, pb_big };

/// The header of a stored constraint. Its literals follow it in the Arena.
struct Constraint {
    static constexpr std::uint32_t largest_glue = (1U << 23U) - 1;

    Kind kind : 3 = Kind::clause;
    /// Implied by the others, so it may be forgotten.
    bool learned : 1 = false;
    bool garbage : 1 = false;
    /// Never rewritten or deleted, because its owner will tighten it.
    bool pinned : 1 = false;
    bool vivified : 1 = false;
    /// How many more reductions it survives without taking part in a conflict.
    std::uint32_t used : 2 = 0;
    /// The literal block distance (LBD): the decision levels among its false literals when it last mattered.
    std::uint32_t glue : 23 = 0;
    ConstraintId id = no_id;
    std::uint32_t size = 0;
    /// Belongs to the propagator: a clause's search position, or a slot in the propagator's tables.
    std::uint32_t slot = 0;

    [[nodiscard]] Lit* begin() { return reinterpret_cast<Lit*>(this + 1); }
    [[nodiscard]] const Lit* begin() const { return reinterpret_cast<const Lit*>(this + 1); }
    [[nodiscard]] Lit* end() { return begin() + size; }
    [[nodiscard]] const Lit* end() const { return begin() + size; }
    [[nodiscard]] std::span<const Lit> literals() const { return {begin(), size}; }
    Lit& operator[](std::uint32_t index) { return begin()[index]; }
    Lit operator[](std::uint32_t index) const { return begin()[index]; }

    [[nodiscard]] bool is_clause() const { return kind == Kind::clause; }
    void set_glue(std::uint32_t levels) { glue = std::min(levels, largest_glue) & largest_glue; }
};

static_assert(sizeof(Constraint) == 16 && sizeof(Lit) == 4);

} // namespace ratchet
