#include "pb/landscape.hpp"

#include <algorithm>
#include <numeric>

namespace ratchet {

namespace {

/// Gains below this are rounding errors.
constexpr double least_gain = 1e-7;
constexpr double most_soft_steps = 100;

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

void Landscape::Pool::set(std::uint32_t item, bool present) {
    if (present == (places_[item] != absent)) {
        return;
    }
    if (present) {
        places_[item] = static_cast<std::uint32_t>(members_.size());
        members_.push_back(item);
        return;
    }
    members_[places_[item]] = members_.back();
    places_[members_.back()] = places_[item];
    places_[item] = absent;
    members_.pop_back();
}

Landscape::Landscape(const Formula& formula) : variables_(formula.variable_count) {
    add_clauses(formula);
    for (const Inequality& inequality : formula.inequalities) {
        add_inequality(inequality);
    }
    index_uses();
}

void Landscape::add_clauses(const Formula& formula) {
    const auto& costs = formula.objective.terms;
    const Integer unit = unit_for(costs.empty() ? Integer() : costs.front().coefficient);
    std::vector<double> prices(2 * std::size_t{variables_});
    double mean_price = 0;
    for (const auto& [coefficient, lit] : costs) {
        mean_price += (prices[lit.index()] = in_units(coefficient, unit)) / static_cast<double>(costs.size());
    }
    std::vector<std::uint32_t> occurrences(variables_);
    formula.for_each_term([&](std::uint32_t, Lit lit, const Integer&) { ++occurrences[lit.var()]; });

    for (std::size_t index = 0; index < formula.clauses.size(); ++index) {
        const auto clause = formula.clauses[index];
        const auto helper = std::find_if(clause.begin(), clause.end(), [&](Lit lit) {
            return lit.var() >= formula.first_helper && occurrences[lit.var()] == 1 && prices[lit.index()] > 0;
        });
        if (helper == clause.end()) {
            add_clause(clause, Lit(), 0);
        } else {
            helpers_.push_back(*helper);
            add_clause(clause, *helper, std::exchange(prices[helper->index()], 0));
        }
    }
    for (const WeightedLit& term : costs) {
        if (const Lit cheap = ~term.literal; prices[term.literal.index()] > 0) {
            add_clause({&cheap, 1}, Lit(), prices[term.literal.index()]);
        }
    }
    for (Row& row : rows_) {
        row.step = row.price > 0 ? row.price / mean_price : 1;
    }
}

void Landscape::add_clause(std::span<const Lit> clause, Lit without, double price) {
    if (std::adjacent_find(clause.begin(), clause.end(), [](Lit a, Lit b) { return a == ~b; }) != clause.end()) {
        return;
    }
    const std::size_t begin = literals_.size();
    std::remove_copy(clause.begin(), clause.end(), std::back_inserter(literals_), without);
    coefficients_.resize(literals_.size(), 1);
    rows_.push_back({.begin = begin, .end = literals_.size(), .largest = 1, .degree = 1, .price = price});
}

void Landscape::add_inequality(const Inequality& inequality) {
    if (inequality.degree <= 0) {
        return;
    }
    const Integer unit = unit_for(inequality.degree);
    Row row{.begin = literals_.size(), .degree = in_units(inequality.degree, unit)};
    double sum = 0;
    for (const auto& [coefficient, lit] : inequality.terms) {
        literals_.push_back(lit);
        sum += coefficients_.emplace_back(in_units(std::min(coefficient, inequality.degree), unit));
        row.largest = std::max(row.largest, coefficients_.back());
    }
    row.end = literals_.size();
    row.step = sum > 0 ? static_cast<double>(inequality.terms.size()) / sum : 1;
    rows_.push_back(row);
}

void Landscape::index_uses() {
    first_uses_.assign(std::size_t{variables_} + 1, 0);
    for (const Lit lit : literals_) {
        ++first_uses_[lit.var()];
    }
    std::partial_sum(first_uses_.begin(), first_uses_.end(), first_uses_.begin());
    uses_.resize(literals_.size());
    for (std::uint32_t row = 0; row < rows_.size(); ++row) {
        for (std::size_t term = rows_[row].begin; term < rows_[row].end; ++term) {
            uses_[--first_uses_[literals_[term].var()]] = {row, literals_[term], coefficients_[term]};
        }
    }
}

/// How much nearer to holding a row with this slack comes if the term's variable is flipped.
inline double Landscape::relief(std::size_t term, double slack) const {
    const double change = values_.satisfies(literals_[term]) ? -coefficients_[term] : coefficients_[term];
    return shortfall(slack) - shortfall(slack + change);
}

inline void Landscape::add_gain(Var var, double gain) {
    if (gain != 0) {
        gainful_.set(var, (gains_[var] += gain) > least_gain);
    }
}

/// Adds the row's part in its variables' gains, at this weight.
void Landscape::spread(const Row& row, double weight) {
    work_ += row.end - row.begin + 1;
    for (std::size_t term = row.begin; term < row.end; ++term) {
        add_gain(literals_[term].var(), weight * relief(term, row.slack));
    }
}

void Landscape::note_broken(std::uint32_t row, bool broken) {
    (rows_[row].price > 0 ? broken_soft_ : broken_hard_).set(row, broken);
    cost_ += broken ? rows_[row].price : -rows_[row].price;
}

void Landscape::reset(const Assignment& values) {
    values_ = values;
    for (const Lit helper : helpers_) {
        values_.make_true(helper);
    }
    gains_.assign(variables_, 0);
    gainful_.clear(variables_);
    broken_hard_.clear(rows_.size());
    broken_soft_.clear(rows_.size());
    cost_ = 0;
    for (std::uint32_t index = 0; index < rows_.size(); ++index) {
        Row& row = rows_[index];
        row.slack = -row.degree;
        for (std::size_t term = row.begin; term < row.end; ++term) {
            row.slack += values_.satisfies(literals_[term]) ? coefficients_[term] : 0;
        }
        spread(row, row.weight = row.step);
        if (row.slack < 0) {
            note_broken(index, true);
        }
    }
}

void Landscape::flip(Var var) {
    const Lit made_true = ~values_.literal(var);
    values_.make_true(made_true);
    for (std::size_t use = first_uses_[var]; use < first_uses_[var + 1]; ++use) {
        const auto& [index, literal, coefficient] = uses_[use];
        Row& row = rows_[index];
        const double before = row.slack;
        row.slack += literal == made_true ? coefficient : -coefficient;
        work_ += 2;
        // While no single flip can break the row, it has no part in any gain.
        if (std::min(before, row.slack) >= row.largest) {
            continue;
        }
        work_ += row.end - row.begin;
        for (std::size_t term = row.begin; term < row.end; ++term) {
            if (literals_[term] != literal) {
                add_gain(literals_[term].var(), row.weight * (relief(term, row.slack) - relief(term, before)));
            }
        }
        if ((before < 0) != (row.slack < 0)) {
            note_broken(index, row.slack < 0);
        }
    }
    add_gain(var, -2 * gains_[var]);
}

void Landscape::raise_weight(std::uint32_t row) {
    Row& raised = rows_[row];
    ++work_;
    if (raised.price == 0 || raised.weight < most_soft_steps * raised.step) {
        raised.weight += raised.step;
        spread(raised, raised.step);
    }
}

} // namespace ratchet
