#pragma once

#include "core/model/inequality.hpp"
#include "core/model/problem.hpp"

#include <optional>

namespace ratchet {

/// Fills a linear Problem within the dialect that strict readers accept: only `>=`, no empty sum, no
/// weight of 0, no empty clause under a weight. Each constraint is stored as its format stores it.
class ProblemBuilder {
public:
    /// Takes the source's variables under their strict numbers, and helpers up to `variable_count`.
    ProblemBuilder(Format format, const Problem& source, Var variable_count);

    void add_hard(std::span<const Lit> clause);
    void add_soft(std::span<const Lit> clause, const Integer& weight);
    /// OPB and WBO only.
    void add_hard(const Inequality& inequality);
    /// OPB only.
    void minimise(std::vector<WeightedLit> terms, const Integer& constant);

    Problem finish() &&;

private:
    [[nodiscard]] bool has_rows() const { return problem_.format == Format::opb || problem_.format == Format::wbo; }
    void add_clause(std::span<const Lit> clause, const std::optional<Integer>& weight);
    void add_row(Inequality inequality, const std::optional<Integer>& weight);
    Range store(std::vector<WeightedLit> terms);
    /// For a sum or a constant that has no variable of its own.
    Lit any_literal();

    Problem problem_;
};

} // namespace ratchet
