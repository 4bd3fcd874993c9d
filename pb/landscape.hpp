#pragma once

#include "core/model/formula.hpp"

#include <span>
#include <vector>

namespace ratchet {

/// A full assignment to a Formula, with what flipping each variable would gain under weights on the
/// constraints. The objective is a set of soft rows: a soft clause as itself, without its helper, and
/// any other costly literal as a unit.
///
/// The arithmetic is floating point, so what it calls a solution must be checked.
class Landscape {
public:
    explicit Landscape(const Formula& formula);

    /// Moves to this assignment, with the weights as they were at first.
    void reset(const Assignment& values);
    void flip(Var var);
    /// Makes a broken row count for more, up to a limit if it is soft.
    void raise_weight(std::uint32_t row);

    /// The helpers of soft clauses are always true in it.
    [[nodiscard]] const Assignment& values() const { return values_; }
    /// In the landscape's own units; 0 when nothing is paid.
    [[nodiscard]] double cost() const { return cost_; }
    [[nodiscard]] double gain(Var var) const { return gains_[var]; }
    [[nodiscard]] std::span<const Var> gainful() const { return gainful_.members(); }
    [[nodiscard]] std::span<const std::uint32_t> broken_hard() const { return broken_hard_.members(); }
    [[nodiscard]] std::span<const std::uint32_t> broken_soft() const { return broken_soft_.members(); }
    [[nodiscard]] std::span<const Lit> literals(std::uint32_t row) const {
        return {literals_.data() + rows_[row].begin, literals_.data() + rows_[row].end};
    }
    /// Terms visited so far.
    [[nodiscard]] std::uint64_t work() const { return work_; }

private:
    /// A set of small numbers that can be sampled.
    class Pool {
    public:
        void clear(std::size_t limit) {
            members_.clear();
            places_.assign(limit, absent);
        }
        void set(std::uint32_t item, bool present);
        [[nodiscard]] std::span<const std::uint32_t> members() const { return members_; }

    private:
        static constexpr std::uint32_t absent = UINT32_MAX;
        std::vector<std::uint32_t> members_;
        std::vector<std::uint32_t> places_;
    };

    struct Row {
        std::size_t begin = 0;
        std::size_t end = 0;
        double slack = 0;
        double largest = 0;
        double weight = 0;
        double degree = 0;
        /// The first weight, and each rise. A hard row's is one over its mean coefficient.
        double step = 0;
        /// 0 for a hard row.
        double price = 0;
    };
    struct Use {
        std::uint32_t row = 0;
        Lit literal;
        double coefficient = 0;
    };

    void add_clauses(const Formula& formula);
    void add_clause(std::span<const Lit> clause, Lit without, double price);
    void add_inequality(const Inequality& inequality);
    void index_uses();
    [[nodiscard]] double relief(std::size_t term, double slack) const;
    void add_gain(Var var, double gain);
    void spread(const Row& row, double weight);
    void note_broken(std::uint32_t row, bool broken);

    Var variables_;
    std::vector<Row> rows_;
    std::vector<Lit> literals_;
    std::vector<double> coefficients_;
    /// Those of variable `v` are from `first_uses_[v]` to `first_uses_[v + 1]`.
    std::vector<Use> uses_;
    std::vector<std::size_t> first_uses_;
    std::vector<Lit> helpers_;

    Assignment values_;
    std::vector<double> gains_;
    Pool gainful_;
    Pool broken_hard_;
    Pool broken_soft_;
    double cost_ = 0;
    std::uint64_t work_ = 0;
};

} // namespace ratchet
