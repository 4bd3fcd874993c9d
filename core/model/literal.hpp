#pragma once

#include <cstdint>

namespace ratchet {

/// Variables are numbered densely from 0, whatever the input called them.
using Var = std::uint32_t;

/// A variable or its negation. `index()` is dense too, so tables are indexed by literal.
class Lit {
public:
    /// The absent literal; it indexes no table.
    constexpr Lit() = default;
    constexpr Lit(Var var, bool negated) : code_(2 * var + (negated ? 1U : 0U)) {}

    static constexpr Lit positive(Var var) { return {var, false}; }
    static constexpr Lit negative(Var var) { return {var, true}; }
    static constexpr Lit from_index(std::uint32_t index) {
        Lit lit;
        lit.code_ = index;
        return lit;
    }

    [[nodiscard]] constexpr Var var() const { return code_ >> 1U; }
    [[nodiscard]] constexpr bool negated() const { return (code_ & 1U) != 0; }
    [[nodiscard]] constexpr std::uint32_t index() const { return code_; }
    [[nodiscard]] constexpr bool exists() const { return code_ != absent; }

    constexpr Lit operator~() const { return from_index(code_ ^ 1U); }
    constexpr bool operator==(const Lit&) const = default;
    constexpr bool operator<(const Lit& other) const { return code_ < other.code_; }

private:
    static constexpr std::uint32_t absent = UINT32_MAX;
    std::uint32_t code_ = absent;
};

} // namespace ratchet
