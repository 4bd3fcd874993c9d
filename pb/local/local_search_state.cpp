// The incremental scores of local search. A variable's gain is the weighted violation that flipping it would remove. An
// inequality's violation is its shortfall over its mean coefficient, as in NuPBO, so that rows of different scales
// compare. A clause keeps the number of its true literals and the XOR of their variables, so most flips update it
// without reading it.
//
// The objective is a set of soft rows. A clause with a relaxation literal is soft itself, without that literal, which
// the search then never has to flip. Any other costly literal is a soft unit.

#include "pb/local/local_search_state.hpp"

#include "pb/structure/relaxation_literals.hpp"

#include <algorithm>

namespace ratchet {

namespace {

/// Gains below this are rounding errors.
constexpr double least_gain = 1e-7;

/// What to divide numbers up to `largest` by, so that a double holds them and their sums.
Integer unit_for(const Integer& largest) {
    return largest / (std::int64_t{1} << 40U) + 1;
}

double in_units(const Integer& value, const Integer& unit) {
    return divide_up(value, unit).to_double();
}

double shortfall(double slack) {
    return std::max(-slack, 0.0);
}

} // namespace

LocalSearchState::LocalSearchState(const Formula& formula, std::span<const Lit> assumptions, Terminator* stop)
    : variables_(formula.variable_count) {
    add_clauses(formula);
    for (const Lit& lit : assumptions) {
        add_clause({&lit, 1}, Lit(), 0);
    }
    for (std::uint32_t index = 0; index < formula.inequalities.size(); ++index) {
        throw_if_stopped(stop, 0);
        add_inequality(formula.inequalities[index], index);
    }
    clause_uses_ = Lists<std::uint32_t>(
        2 * std::size_t{variables_},
        [&](auto add) {
            for (std::uint32_t row = 0; row < clauses_.size(); ++row) {
                for (const Lit lit : literals_[row]) {
                    add(lit.index(), row);
                }
            }
        },
        stop);
    sum_uses_ = Lists<SumUse>(
        variables_,
        [&](auto add) {
            for (std::uint32_t sum = 0; sum < sums_.size(); ++sum) {
                const auto literals = literals_[row_of(sum)];
                for (std::size_t term = 0; term < literals.size(); ++term) {
                    add(literals[term].var(), SumUse{sum, literals[term], sums_[sum].coefficients[term]});
                }
            }
        },
        stop);
    work_ = 8 * formula.size();
}

void LocalSearchState::add_clauses(const Formula& formula) {
    const auto& costs = formula.objective.terms;
    const Integer unit = unit_for(costs.empty() ? Integer() : costs.front().coefficient);
    std::vector<double> literal_costs(2 * std::size_t{variables_});
    double mean_cost = 0;
    for (const auto& [coefficient, lit] : costs) {
        mean_cost += (literal_costs[lit.index()] = in_units(coefficient, unit)) / static_cast<double>(costs.size());
    }
    const std::vector<Lit> relaxations = relaxation_literals_of(formula);
    for (std::uint32_t index = 0; index < formula.clauses.size(); ++index) {
        const Lit relaxation = relaxations[index];
        add_clause(formula.clauses[index], relaxation,
                   relaxation.exists() ? std::exchange(literal_costs[relaxation.index()], 0) : 0,
                   relaxation.exists() ? UINT32_MAX : index);
    }
    for (const WeightedLit& term : costs) {
        if (const Lit cheap = ~term.literal; literal_costs[term.literal.index()] > 0) {
            add_clause({&cheap, 1}, Lit(), literal_costs[term.literal.index()]);
        }
    }
    for (Row& row : rows_) {
        row.step = row.cost > 0 ? row.cost / mean_cost : 1;
    }
}

void LocalSearchState::add_clause(std::span<const Lit> clause, Lit relaxation, double cost, std::uint32_t origin) {
    const bool always_holds =
        std::adjacent_find(clause.begin(), clause.end(), [](Lit a, Lit b) { return a == ~b; }) != clause.end();
    if (relaxation.exists()) {
        relaxations_.emplace_back(always_holds ? UINT32_MAX : static_cast<std::uint32_t>(rows_.size()), relaxation);
    }
    if (always_holds) {
        return;
    }
    if (relaxation.exists()) {
        std::vector<Lit> rest;
        std::remove_copy(clause.begin(), clause.end(), std::back_inserter(rest), relaxation);
        literals_.add(rest);
    } else {
        literals_.add(clause);
    }
    rows_.push_back({.cost = cost, .origin = origin});
    clauses_.emplace_back();
}

void LocalSearchState::add_inequality(const Inequality& inequality, std::uint32_t origin) {
    if (inequality.degree <= 0) {
        return;
    }
    const Integer unit = unit_for(inequality.degree);
    Sum& sum = sums_.emplace_back();
    sum.degree = in_units(inequality.degree, unit);
    std::vector<Lit> literals;
    double total = 0;
    for (const auto& [coefficient, lit] : inequality.terms) {
        literals.push_back(lit);
        total += sum.coefficients.emplace_back(in_units(std::min(coefficient, inequality.degree), unit));
        sum.largest = std::max(sum.largest, sum.coefficients.back());
    }
    literals_.add(literals);
    rows_.push_back({.step = total > 0 ? static_cast<double>(literals.size()) / total : 1, .origin = origin});
}

void LocalSearchState::relax_broken_clauses(Assignment& values) const {
    for (const auto& [row, relaxation] : relaxations_) {
        const bool holds = row == UINT32_MAX || std::any_of(literals_[row].begin(), literals_[row].end(),
                                                            [&](Lit lit) { return values.satisfies(lit); });
        values.make_true(holds ? ~relaxation : relaxation);
    }
}

/// How much nearer to holding a sum with this slack comes if the literal's variable is flipped.
inline double LocalSearchState::relief(Lit lit, double coefficient, double slack) const {
    return shortfall(slack) - shortfall(values_.satisfies(lit) ? slack - coefficient : slack + coefficient);
}

inline void LocalSearchState::add_gain(Var var, double gain) {
    const bool was_improving = gains_[var] > least_gain;
    if (((gains_[var] += gain) > least_gain) == was_improving) {
        return;
    }
    if (was_improving) {
        improving_.erase(var);
    } else {
        improving_.insert(var);
    }
}

/// Any flip would mend a broken clause.
inline void LocalSearchState::spread_clause(std::uint32_t row, double weight) {
    work_ += 2 + literals_[row].size();
    for (const Lit lit : literals_[row]) {
        add_gain(lit.var(), weight);
    }
}

void LocalSearchState::spread_sum(std::uint32_t sum, double weight) {
    const auto literals = literals_[row_of(sum)];
    work_ += 2 + literals.size();
    for (std::size_t term = 0; term < literals.size(); ++term) {
        add_gain(literals[term].var(),
                 weight * relief(literals[term], sums_[sum].coefficients[term], sums_[sum].slack));
    }
}

inline void LocalSearchState::note_broken(std::uint32_t row, bool broken) {
    SampleSet& rows = rows_[row].cost > 0 ? broken_soft_ : broken_hard_;
    if (broken) {
        rows.insert(row);
    } else {
        rows.erase(row);
    }
    cost_ += broken ? rows_[row].cost : -rows_[row].cost;
}

LocalSearchState::HardWeights LocalSearchState::hard_weights() const {
    HardWeights weights;
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
        if (const std::uint32_t origin = rows_[row].origin; origin != UINT32_MAX) {
            const bool is_clause = row < clauses_.size();
            std::vector<float>& steps = is_clause ? weights.clauses : weights.inequalities;
            steps.resize(origin, 1);
            steps.push_back(static_cast<float>(
                (is_clause ? clauses_[row].weight : sums_[row - clauses_.size()].weight) / rows_[row].step));
        }
    }
    return weights;
}

void LocalSearchState::reset(const Assignment& values, Emphasis emphasis, const HardWeights& given) {
    const auto first_weight = [&](std::uint32_t row, const std::vector<float>& steps) {
        return step_of(row) * (rows_[row].origin < steps.size() ? steps[rows_[row].origin] : 1);
    };
    emphasis_ = emphasis;
    values_ = values;
    gains_.assign(variables_, 0);
    improving_.clear(variables_);
    broken_hard_.clear(rows_.size());
    broken_soft_.clear(rows_.size());
    cost_ = 0;
    for (std::uint32_t row = 0; row < clauses_.size(); ++row) {
        Clause& clause = clauses_[row] = {.weight = first_weight(row, given.clauses)};
        for (const Lit lit : literals_[row]) {
            clause.true_count += values_.satisfies(lit) ? 1 : 0;
            clause.true_variables ^= values_.satisfies(lit) ? lit.var() : 0;
        }
        if (clause.true_count == 0) {
            spread_clause(row, clause.weight);
            note_broken(row, true);
        } else if (clause.true_count == 1) {
            add_gain(clause.true_variables, -clause.weight);
        }
    }
    for (std::uint32_t number = 0; number < sums_.size(); ++number) {
        Sum& sum = sums_[number];
        const auto literals = literals_[row_of(number)];
        sum.slack = -sum.degree;
        for (std::size_t term = 0; term < literals.size(); ++term) {
            sum.slack += values_.satisfies(literals[term]) ? sum.coefficients[term] : 0;
        }
        spread_sum(number, sum.weight = first_weight(row_of(number), given.inequalities));
        if (sum.slack < 0) {
            note_broken(row_of(number), true);
        }
    }
    work_ += literals_.literals().size();
}

void LocalSearchState::flip(Var var) {
    const Lit made_true = ~values_.literal(var);
    const double gain = gains_[var];
    values_.make_true(made_true);
    flip_in_clauses(made_true);
    flip_in_sums(made_true);
    // Flipping it back would undo just that.
    add_gain(var, -gain - gains_[var]);
}

inline void LocalSearchState::flip_in_clauses(Lit made_true) {
    const auto mended = clause_uses_[made_true.index()];
    const auto weakened = clause_uses_[(~made_true).index()];
    work_ += 2 * (mended.size() + weakened.size());
    for (const std::uint32_t row : mended) {
        Clause& clause = clauses_[row];
        if (++clause.true_count == 1) {
            spread_clause(row, -clause.weight);
            note_broken(row, false);
        } else if (clause.true_count == 2) {
            add_gain(clause.true_variables, clause.weight);
        }
        clause.true_variables ^= made_true.var();
    }
    for (const std::uint32_t row : weakened) {
        Clause& clause = clauses_[row];
        clause.true_variables ^= made_true.var();
        if (--clause.true_count == 0) {
            spread_clause(row, clause.weight);
            note_broken(row, true);
        } else if (clause.true_count == 1) {
            add_gain(clause.true_variables, -clause.weight);
        }
    }
}

inline void LocalSearchState::flip_in_sums(Lit made_true) {
    for (const auto& [number, literal, coefficient] : sum_uses_[made_true.var()]) {
        Sum& sum = sums_[number];
        const double before = sum.slack;
        sum.slack += literal == made_true ? coefficient : -coefficient;
        work_ += 2;
        // While no single flip can break the sum, or none can mend it, its part in the gains stays the same.
        if (std::min(before, sum.slack) >= sum.largest || std::max(before, sum.slack) <= -sum.largest) {
            continue;
        }
        const auto literals = literals_[row_of(number)];
        work_ += literals.size();
        for (std::size_t term = 0; term < literals.size(); ++term) {
            const double size = sum.coefficients[term];
            add_gain(literals[term].var(),
                     sum.weight * (relief(literals[term], size, sum.slack) - relief(literals[term], size, before)));
        }
        if ((before < 0) != (sum.slack < 0)) {
            note_broken(row_of(number), sum.slack < 0);
        }
    }
}

void LocalSearchState::raise_weight(std::uint32_t row) {
    const double step = step_of(row);
    ++work_;
    if (row >= clauses_.size()) {
        const auto sum = static_cast<std::uint32_t>(row - clauses_.size());
        sums_[sum].weight += step;
        spread_sum(sum, step);
    } else if (rows_[row].cost == 0 || clauses_[row].weight < emphasis_.most_soft_steps * step) {
        clauses_[row].weight += step;
        spread_clause(row, step);
    }
}

} // namespace ratchet
