// The LP relaxation. Two rows that bound one sum from both sides share a ranged row. The columns' bounds follow the
// search's trail, and the dual simplex starts from the last basis. The simplex sees scaled doubles, while the matrix
// keeps each row in integers, for exact cuts and proofs.
//
// Every row is proportional in the bits of an integer, so the simplex has their sum as one column. Its bounds come from
// the bits on the trail, or from an order literal if that is tighter.

#include "pb/lp/relaxation.hpp"

#include "core/util/random.hpp"
#include "pb/lp/given_rows.hpp"

#include <cmath>

namespace ratchet {

namespace {

/// CLP's tolerances are absolute, so its numbers are kept below these.
constexpr double largest_cost = 1 << 22;
constexpr double largest_entry = 256;
constexpr double smallest_entry = 1e-8;

/// A power of two, so that scaling rounds nothing.
double scale_for(double size) {
    return std::exp2(-std::floor(std::log2(size)));
}

double signed_coefficient(const SmallTerm& term) {
    return static_cast<double>(term.literal.negated() ? -term.coefficient : term.coefficient);
}

} // namespace

Relaxation::Relaxation(const Matrix& source, const ScaledObjective& objective, OrderLiterals& order, const Trail& trail,
                       ProofLog& proof, const Context& context, Terminator* stop)
    : objective_(objective), trail_(trail), counts_(context.counts), tuning_(context.settings.tuning), order_(order),
      integers_(context.incumbent.formula(), &trail), matrix_(open_rows(source, integers_, trail, proof, stop)),
      first_cut_(matrix_.row_count()), opposites_(opposites_in(matrix_)), columns_(source.variable_count(), -1),
      costs_(scaled_costs()), simplex_(costs_), bounds_(representatives_.size(), Value::unknown),
      integer_bounds_(integers_.size(), {OrderLiterals::Bound{0}, OrderLiterals::Bound{1}}),
      values_(2 * columns_.size()), levels_(integers_.size()), leanings_(integers_.empty() ? 0 : columns_.size()) {
    places_.assign(matrix_.row_count(), inactive);
    is_eager_ =
        matrix_.row_count() <= tuning_.lp_eager_rows_per_column * static_cast<double>(representatives_.size()) + 100;
    if (!is_eager_) {
        rows_with_ = Lists<std::uint32_t>(values_.size(), [&](auto add) {
            for (std::uint32_t row = 0; row < matrix_.row_count(); ++row) {
                for (const SmallTerm& term : matrix_[row].terms) {
                    add(term.literal.index(), row);
                }
            }
        });
    }
    std::vector<std::uint32_t> first;
    for (std::uint32_t row = 0; row < matrix_.row_count(); ++row) {
        if (is_eager_ || is_equality(row)) {
            first.push_back(row);
        }
    }
    Simplex::Rows rows = activate(first);
    if (!active_.empty() && !objective.terms().empty() && integers_.empty() &&
        representatives_.size() >= tuning_.lp_sifting_columns &&
        representatives_.size() >= tuning_.lp_sifting_columns_per_row * active_.size()) {
        sifting_.emplace(std::move(costs_), std::move(rows));
    }
    ticks_ += 4 * source.term_count() + 4 * columns_.size();
}

std::vector<double> Relaxation::scaled_costs() {
    for (Var var = 0; var < columns_.size(); ++var) {
        if (trail_.is_open(var)) {
            variables_.push_back(var);
        }
        if (trail_.is_open(var) && integers_.is_representative(var)) {
            columns_[var] = static_cast<int>(representatives_.size());
            representatives_.push_back(var);
        }
    }
    for (std::uint32_t integer = 0; integer < integers_.size(); ++integer) {
        for (const SmallTerm& bit : integers_[integer].bits) {
            columns_[bit.literal.var()] = columns_[integers_[integer].bits.front().literal.var()];
        }
    }
    const std::vector<SmallTerm>& terms = objective_.terms();
    if (!terms.empty()) {
        objective_scale_ = std::min(1.0, largest_cost * scale_for(static_cast<double>(terms.front().coefficient)));
    }
    std::vector<double> costs(representatives_.size());
    // Without any costs every basis is optimal, and the dual simplex wanders.
    Random random(0);
    for (double& cost : std::span(costs).first(terms.empty() ? costs.size() : 0)) {
        cost = 1 + random.below(1000) / 1000.0;
    }
    for (const SmallTerm& term : terms) {
        const Var var = term.literal.var();
        costs[static_cast<std::size_t>(columns_[var])] +=
            objective_scale_ * signed_coefficient(term) / static_cast<double>(integers_.range_of(var));
        objective_constant_ += term.literal.negated() ? static_cast<double>(term.coefficient) : 0;
    }
    return costs;
}

void Relaxation::add_row(Simplex::Rows& batch, std::uint32_t number) {
    const Matrix::Row row = matrix_[number];
    const auto entry_of = [&](const SmallTerm& term) {
        return signed_coefficient(term) / static_cast<double>(integers_.weight_of(term.literal.var()));
    };
    double largest = 0;
    double smallest = HUGE_VAL;
    for (const SmallTerm& term : row.terms) {
        largest = std::max(largest, std::abs(entry_of(term)));
        smallest = std::min(smallest, std::abs(entry_of(term)));
    }
    const double scale = scale_for(std::max(std::sqrt(largest * smallest), largest / largest_entry));
    double constant = 0;
    double neglected = 0;
    for (const SmallTerm& term : row.terms) {
        const double entry = scale * entry_of(term);
        if (std::abs(entry) < smallest_entry) {
            neglected += scale * static_cast<double>(term.coefficient);
            continue;
        }
        constant -= std::min(scale * signed_coefficient(term), 0.0);
        if (integers_.is_representative(term.literal.var())) {
            batch.columns.push_back(columns_[term.literal.var()]);
            batch.coefficients.push_back(entry);
        }
    }
    batch.starts.push_back(static_cast<int>(batch.columns.size()));
    batch.lower.push_back(scale * static_cast<double>(row.degree) - constant - neglected);
    batch.upper.push_back(Simplex::unbounded);
    places_[number] = static_cast<std::uint32_t>(active_.size());
    if (const std::uint32_t other = opposites_[number]; other != no_row) {
        batch.upper.back() = std::max(scale * static_cast<double>(matrix_[other].slack) - constant, batch.lower.back());
        places_[other] = places_[number];
    }
    active_.push_back({number, 0, scale});
}

Simplex::Rows Relaxation::activate(std::span<const std::uint32_t> rows) {
    Simplex::Rows batch;
    for (const std::uint32_t number : rows) {
        if (places_[number] == inactive) {
            add_row(batch, number);
        }
    }
    if (!batch.lower.empty()) {
        simplex_.add_rows(batch);
        is_solved_ = false;
        sifting_.reset();
    }
    return batch;
}

Matrix Relaxation::rows_worth_keeping() const {
    Matrix kept(matrix_.variable_count());
    for (std::uint32_t number = 0; number < matrix_.row_count(); ++number) {
        if (const Matrix::Row row = matrix_[number]; number < first_cut_ || places_[number] != inactive) {
            kept.add({{row.terms.begin(), row.terms.end()}, row.degree, row.id});
        }
    }
    return kept;
}

/// True if it only narrowed the column around its value in the last optimum.
bool Relaxation::follow_integer(std::uint32_t integer) {
    const IntegerColumns::Column& column = integers_[integer];
    std::array bounds{OrderLiterals::Bound{0}, OrderLiterals::Bound{column.range}};
    for (const auto& [weight, bit] : column.bits) {
        bounds[0].value += trail_.is_true(bit) ? weight : 0;
        bounds[1].value -= trail_.is_false(bit) ? weight : 0;
    }
    for (const bool is_upper : {false, true}) {
        OrderLiterals::Bound bound = order_.bound(trail_, integer, is_upper);
        bound.value -= column.base;
        if (bound.row != nullptr && (is_upper ? bound.value < bounds[1].value : bound.value > bounds[0].value)) {
            bounds[is_upper ? 1 : 0] = bound;
        }
    }
    ticks_ += 1 + column.bits.size() / 4;
    const auto old = std::exchange(integer_bounds_[integer], bounds);
    if (column.bits.empty() || (old[0].value == bounds[0].value && old[1].value == bounds[1].value)) {
        return true;
    }
    const auto low = static_cast<double>(bounds[0].value);
    const auto high = static_cast<double>(bounds[1].value);
    simplex_.set_bounds(columns_[column.bits.front().literal.var()], low, high);
    const double last = levels_[integer] * static_cast<double>(column.step);
    return old[0].value <= bounds[0].value && old[1].value >= bounds[1].value && last > low - tolerance &&
           last < high + tolerance;
}

/// True if it only fixed variables at their values in the last optimum.
bool Relaxation::follow_trail() {
    bool agrees = true;
    for (std::uint32_t integer = 0; integer < integers_.size(); ++integer) {
        agrees = follow_integer(integer) && agrees;
    }
    for (std::size_t column = 0; column < representatives_.size(); ++column) {
        const Lit lit = Lit::positive(representatives_[column]);
        const Value now = trail_.value(lit);
        if (now != bounds_[column] && !integers_.is_bit(lit.var())) {
            agrees =
                agrees && bounds_[column] == Value::unknown && value(now == Value::is_true ? ~lit : lit) < tolerance;
            bounds_[column] = now;
            simplex_.set_bounds(static_cast<int>(column), now == Value::is_true ? 1 : 0,
                                now == Value::is_false ? 0 : 1);
            ++ticks_;
        }
    }
    ticks_ += representatives_.size() / 8;
    return agrees;
}

Simplex::Result Relaxation::run(bool heeds_limit, Simplex::Effort effort) {
    double cutoff = Simplex::unbounded;
    if (heeds_limit && objective_.limit()) {
        // The margin is for the costs that CLP perturbs.
        const auto limit = static_cast<double>(*objective_.limit());
        cutoff = objective_scale_ * (limit + 0.05 + 1e-6 * limit - objective_constant_);
    }
    const std::uint64_t before = simplex_.pivots();
    const Simplex::Result result = simplex_.solve(cutoff, effort);
    counts_.lp_pivots += simplex_.pivots() - before;
    return result;
}

void Relaxation::sift(Budget budget) {
    const std::uint64_t before = sifting_->ticks();
    const bool goes_on = sifting_->advance({2 * tuning_.lp_short_solve_pivots, 4 * budget.ticks + 1, budget.stop});
    ++counts_.lp_sifting_rounds;
    ticks_ += sifting_->ticks() - before;
    if (!goes_on) {
        simplex_.set_statuses(sifting_->statuses());
        sifting_.reset();
    }
}

Simplex::Result Relaxation::solve(Budget budget, bool is_root, bool heeds_limit) {
    if (sifting_) {
        sift(budget);
    }
    if (sifting_) {
        return Simplex::Result::unfinished;
    }
    if (follow_trail() && is_solved_) {
        return Simplex::Result::optimal;
    }
    ++counts_.lp_solves;
    // Each new start costs the simplex its perturbation and its pricing weights, so a long solve gets longer turns.
    Simplex::Effort effort{.pivots = tuning_.lp_short_solve_pivots, .stop = budget.stop};
    if (unfinished_ > 0 || is_root) {
        effort.pivots = 2 * tuning_.lp_short_solve_pivots;
        effort.ticks = (budget.ticks << std::min(unfinished_ + 1, 4U)) + 1;
    }
    const Simplex::Result result = run(heeds_limit, effort);
    unfinished_ = result == Simplex::Result::unfinished ? unfinished_ + 1 : 0;
    is_solved_ = result == Simplex::Result::optimal;
    if (is_solved_) {
        read_optimum();
    }
    return result;
}

double Relaxation::estimate(std::uint64_t pivots, Terminator* stop) {
    follow_trail();
    is_solved_ = false;
    ++counts_.lp_probes;
    const Simplex::Result result = run(true, {.pivots = pivots, .stop = stop});
    if (result == Simplex::Result::infeasible || result == Simplex::Result::past_cutoff) {
        return HUGE_VAL;
    }
    return result == Simplex::Result::failed ? objective_value_ : std::max(objective_value_, reached());
}

double Relaxation::reached() const {
    return objective_.terms().empty() ? 0 : simplex_.objective() / objective_scale_ + objective_constant_;
}

void Relaxation::read_integer(std::uint32_t integer, double level) {
    const IntegerColumns::Column& column = integers_[integer];
    const auto& [low, high] = integer_bounds_[integer];
    level = std::max(static_cast<double>(low.value), std::min(static_cast<double>(high.value), level));
    for (const SmallTerm& bit : column.bits) {
        values_[bit.literal.index()] = level / static_cast<double>(column.range);
        values_[(~bit.literal).index()] = 1 - values_[bit.literal.index()];
    }
    level = levels_[integer] = level / static_cast<double>(column.step);
    const double distance = std::abs(level - std::round(level));
    integers_.spell(integer, std::llround(level) * column.step,
                    [&](Lit lit) { leanings_[lit.var()] = lit.negated() ? 0.99 * distance : 1 - 0.99 * distance; });
    if (distance > tolerance + 1e-12 * level && low.value < high.value) {
        fractional_.push_back(column.bits.front().literal.var());
    }
}

double Relaxation::progress(Lit direction) const {
    if (!integers_.is_bit(direction.var())) {
        return value(direction);
    }
    const double level = levels_[integers_.integer_of(direction.var())];
    return direction.negated() ? 1 - (level - std::floor(level)) : level - std::floor(level);
}

Lit Relaxation::rounding(GrayBox& search, Lit direction) const {
    const std::uint32_t integer = integers_.integer_of(direction.var());
    if (integer == IntegerColumns::none) {
        return direction;
    }
    const IntegerColumns::Column& column = integers_[integer];
    // Bounds from before a bit was fixed need not be multiples of the step.
    const std::int64_t below = static_cast<std::int64_t>(levels_[integer]) * column.step;
    const std::int64_t threshold =
        std::clamp(below + column.step, integer_bounds_[integer][0].value + 1,
                   std::max(integer_bounds_[integer][1].value, integer_bounds_[integer][0].value + 1));
    const Lit up = order_.at_least(search, integer, column.base + threshold);
    return direction.negated() ? ~up : up;
}

void Relaxation::read_optimum() {
    objective_value_ = reached();
    fractional_.clear();
    const std::span<const double> values = simplex_.values();
    for (std::size_t column = 0; column < representatives_.size(); ++column) {
        const Lit lit = Lit::positive(representatives_[column]);
        if (integers_.is_bit(lit.var())) {
            read_integer(integers_.integer_of(lit.var()), values[column]);
            continue;
        }
        const double value = std::clamp(values[column], 0.0, 1.0);
        values_[lit.index()] = value;
        values_[(~lit).index()] = 1 - value;
        if (std::min(value, 1 - value) > tolerance && bounds_[column] == Value::unknown) {
            fractional_.push_back(lit.var());
        }
    }
    const auto statuses = simplex_.statuses().subspan(representatives_.size());
    for (std::size_t place = 0; place < active_.size(); ++place) {
        active_[place].idle = Simplex::is_basic(statuses[place]) ? active_[place].idle + 1 : 0;
    }
    ticks_ += (representatives_.size() + active_.size()) / 4;
}

double Relaxation::slack(std::uint32_t row) const {
    double slack = -static_cast<double>(matrix_[row].degree);
    for (const auto& [coefficient, lit] : matrix_[row].terms) {
        slack += static_cast<double>(coefficient) * value(lit);
    }
    return slack;
}

std::size_t Relaxation::count_reduced_costs_above(double cost) const {
    const std::span<const double> costs = simplex_.reduced_costs();
    std::size_t count = 0;
    for (std::size_t column = 0; column < costs.size(); ++column) {
        count += bounds_[column] == Value::unknown && std::abs(costs[column]) > cost * objective_scale_ ? 1 : 0;
    }
    return count;
}

std::vector<Relaxation::Multiple> Relaxation::multiples(std::span<const double> factors, double scale) const {
    std::vector<Multiple> result;
    for (std::size_t place = 0; place < factors.size(); ++place) {
        const Active& active = active_[place];
        const double factor = factors[place] * scale * active.scale;
        if (std::abs(factors[place]) < 1e-12 || !std::isfinite(factor)) {
            continue;
        }
        const bool turns = factor < 0 && opposites_[active.row] != no_row;
        result.push_back({turns ? opposites_[active.row] : active.row, turns ? -factor : factor});
    }
    return result;
}

std::vector<std::size_t> Relaxation::fractional_places(std::size_t most) const {
    std::vector<std::pair<double, std::size_t>> ranked;
    const std::span<const int> basics = simplex_.basics();
    for (std::size_t place = 0; place < basics.size(); ++place) {
        if (const auto column = static_cast<std::size_t>(basics[place]); column < representatives_.size()) {
            if (const double distance = std::abs(progress(Lit::positive(representatives_[column])) - 0.5);
                distance < 0.49) {
                ranked.emplace_back(distance, place);
            }
        }
    }
    std::sort(ranked.begin(), ranked.end());
    std::vector<std::size_t> places(std::min(most, ranked.size()));
    for (std::size_t rank = 0; rank < places.size(); ++rank) {
        places[rank] = ranked[rank].second;
    }
    return places;
}

void Relaxation::add_cuts(const std::vector<BasicInequality<std::int64_t>>& cuts) {
    std::vector<std::uint32_t> rows;
    for (const auto& cut : cuts) {
        rows.push_back(matrix_.row_count());
        matrix_.add(cut);
    }
    opposites_.resize(matrix_.row_count(), no_row);
    places_.resize(matrix_.row_count(), inactive);
    activate(rows);
}

void Relaxation::write_reduced_costs(FractionalGuide& guide) const {
    const std::span<const double> costs = simplex_.reduced_costs();
    for (const Var var : variables_) {
        guide.reduced_costs[var] = static_cast<float>(std::abs(costs[static_cast<std::size_t>(columns_[var])]));
    }
}

} // namespace ratchet
