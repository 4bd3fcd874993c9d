#pragma once

#include "core/model/literal.hpp"

#include <cstddef>
#include <cstdint>
#include <vector>

namespace ratchet {

/// A value for each of the variables 0 to size() - 1.
class Assignment {
public:
    Assignment() = default;
    /// Every variable starts false.
    explicit Assignment(std::size_t variables) : values_(variables, 0) {}

    [[nodiscard]] std::size_t size() const { return values_.size(); }
    [[nodiscard]] bool value(Var var) const { return values_[var] != 0; }
    [[nodiscard]] bool satisfies(Lit lit) const { return value(lit.var()) != lit.negated(); }
    /// The literal of `var` that is true.
    [[nodiscard]] Lit literal(Var var) const { return {var, !value(var)}; }

    void make_true(Lit lit) { values_[lit.var()] = lit.negated() ? 0 : 1; }
    void resize(std::size_t variables) { values_.resize(variables, 0); }

    bool operator==(const Assignment&) const = default;

private:
    std::vector<std::uint8_t> values_;
};

} // namespace ratchet
