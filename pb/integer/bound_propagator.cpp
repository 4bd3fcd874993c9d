// Lazy clause generation for linear rows (Ohrimenko, Stuckey and Codish 2009). On bits, a row such as "b implies
// x >= y + 7" propagates almost nothing. So beside the search we keep a bound on each side of each integer, and a trail
// of their rises. As in CP-SAT (Perron, Didier and Gay 2023), a bound has no literal: when a row is falsified or
// implies a Boolean, the rises behind that are followed back to Boolean literals, each only as far as the row's slack
// needs. A big-M row needs no case of its own, since its indicator is the literal whose coefficient exceeds the slack.
// The indicator only saves work: once it is true the row is skipped, and while it is open the row is visited last.
//
// The search still holds every row on the bits, so this only adds lemmas, and may stop when it likes. It does so where
// rows raise each other in a cycle. Bits are decided last, from the top down, towards the cheaper bound.

#include "pb/integer/bound_propagator.hpp"

#include <boost/range/adaptor/reversed.hpp>

#include <algorithm>
#include <array>

namespace ratchet {

BoundPropagator::BoundPropagator(Engine& engine, const Context& context, Terminator* stop)
    : context_(context), integers_(context.incumbent.formula()), prefers_high_(integers_.size()),
      by_view_(2 * std::size_t{integers_.size()}),
      by_literal_(2 * std::size_t{context.incumbent.formula().variable_count}), bounds_(by_view_.size()),
      last_steps_(by_view_.size(), absent), in_clause_(by_literal_.size()), is_implied_(by_literal_.size()) {
    const Formula& formula = context.incumbent.formula();
    const Matrix matrix(formula, nullptr, stop);
    for (std::uint32_t number = 0; number < matrix.row_count(); ++number) {
        const Matrix::Row row = matrix[number];
        throw_if_stopped(stop, row.terms.size());
        add_row({{row.terms.begin(), row.terms.end()}, row.degree});
    }
    add_cost_row();

    std::vector<Var> bits;
    for (Var var = 0; var < formula.variable_count; ++var) {
        if (integers_.is_bit(var)) {
            bits.push_back(var);
        }
    }
    defers_bits_ = 2 * (formula.variable_count - bits.size()) >= integers_.size();
    if (defers_bits_) {
        engine.decide_last(bits);
    }
    engine.attach(*this);
}

bool BoundPropagator::is_disjunctive(const Formula& formula) {
    const IntegerColumns integers(formula);
    const auto rows = std::ranges::count_if(formula.inequalities, [&](const Inequality& row) {
        bool has_indicator = false;
        int columns = 0;
        for (const auto& [coefficient, lit] : row.terms) {
            const bool is_bit = integers.is_bit(lit.var());
            has_indicator = has_indicator || (!is_bit && coefficient >= row.degree);
            columns += is_bit && integers.is_representative(lit.var()) ? 1 : 0;
        }
        return has_indicator && columns > 1;
    });
    return 2 * static_cast<std::size_t>(rows) > formula.constraint_count();
}

void BoundPropagator::add_row(BasicInequality<std::int64_t> inequality) {
    const auto is_bit = [&](const SmallTerm& term) { return integers_.is_bit(term.literal.var()); };
    Derivation unlogged(false);
    if (std::ranges::none_of(inequality.terms, is_bit) || !integers_.restore(inequality, unlogged)) {
        return;
    }
    const auto number = static_cast<std::uint32_t>(rows_.size());
    Row& row = rows_.emplace_back(Row{.views = {}, .literals = {}, .full_slack = -inequality.degree});
    queue_.push_back(number);
    is_queued_.push_back(1);
    const auto indicator = std::ranges::find_if(inequality.terms, [&](const SmallTerm& term) {
        return inequality.degree > 0 && term.coefficient >= inequality.degree && !is_bit(term);
    });
    const Watch watch{number, indicator != inequality.terms.end() ? indicator->literal : Lit()};
    for (const auto& [coefficient, lit] : inequality.terms) {
        const Var var = lit.var();
        row.full_slack += coefficient;
        if (!integers_.is_bit(var)) {
            row.literals.push_back({coefficient, lit});
            by_literal_[(~lit).index()].push_back(watch);
        } else if (integers_.is_representative(var)) {
            const View view = 2 * integers_.integer_of(var) + (lit.negated() ? 1 : 0);
            row.views.push_back({coefficient / integers_.weight_of(var), view});
            by_view_[view ^ 1U].push_back(watch);
        }
    }
}

/// Until there is an incumbent, it is trivial. It stays in the objective's units, so that its slack is a cost.
void BoundPropagator::add_cost_row() {
    BasicInequality<std::int64_t> savings;
    const auto& terms = context_.incumbent.objective().terms;
    for (const auto& [weight, lit] : terms) {
        if (integers_.is_bit(lit.var())) {
            prefers_high_[integers_.integer_of(lit.var())] = lit.negated();
        }
        savings.terms.push_back({weight.bits() <= Matrix::coefficient_bits ? weight.to_int64() : 0, ~lit});
    }
    const auto number = static_cast<std::uint32_t>(rows_.size());
    add_row(std::move(savings));
    if (rows_.size() > number) {
        // Only an objective that was proportional already has the same sum.
        const bool is_same = Integer(rows_[number].full_slack) == sum_of_coefficients(terms) &&
                             terms.front().coefficient.bits() <= Matrix::coefficient_bits;
        cost_row_ = is_same ? number : absent;
    }
}

/// The new bound holds at the root, and is propagated there once.
void BoundPropagator::follow_incumbent(GrayBox& search) {
    const Incumbent& incumbent = context_.incumbent;
    if (cost_row_ == absent || std::exchange(version_seen_, incumbent.version()) == incumbent.version()) {
        return;
    }
    rows_[cost_row_].full_slack = incumbent.allowance(rows_[cost_row_].full_slack + 1) - 1;
    search.backjump(0);
    enqueue(std::array{Watch{cost_row_, Lit()}}, search.trail());
}

void BoundPropagator::undo_stretch() {
    for (; steps_.size() > stretches_.back().first_step; steps_.pop_back()) {
        const Step& step = steps_.back();
        last_steps_[step.view] = step.previous;
        bounds_[step.view] = step.previous == absent ? 0 : steps_[step.previous].value;
    }
    position_ = stretches_.back().first_literal;
    stretches_.pop_back();
}

void BoundPropagator::enqueue(std::span<const Watch> watches, const Trail& trail) {
    ticks_ += 1 + watches.size() / 4;
    for (const auto& [row, indicator] : watches) {
        const Value value = indicator.exists() ? trail.value(indicator) : Value::is_false;
        if (value != Value::is_true && std::exchange(is_queued_[row], 1) == 0) {
            (value == Value::is_false ? queue_ : late_queue_).push_back(row);
        }
    }
}

/// False at a conflict, whose explanation is then begun. So too below.
bool BoundPropagator::raise(View view, std::int64_t value, std::uint32_t row, const Trail& trail) {
    steps_.push_back({value, view, last_steps_[view], row, trail.size()});
    last_steps_[view] = static_cast<std::uint32_t>(steps_.size() - 1);
    bounds_[view] = value;
    enqueue(by_view_[view], trail);
    if (value + bounds_[view ^ 1U] <= range_of(view)) {
        return true;
    }
    need(view, value);
    need(view ^ 1U, range_of(view) - value + 1);
    return false;
}

bool BoundPropagator::take_in(Lit lit, const Trail& trail) {
    if (lit.index() >= by_literal_.size()) {
        return true;
    }
    const std::uint32_t integer = integers_.integer_of(lit.var());
    if (integer == IntegerColumns::none) {
        enqueue(by_literal_[lit.index()], trail);
        return true;
    }
    std::int64_t value = 0;
    for (const auto& [weight, bit] : integers_[integer].bits) {
        value += trail.is_true(lit.negated() ? ~bit : bit) ? weight : 0;
    }
    ticks_ += 2;
    const View view = 2 * integer + (lit.negated() ? 1 : 0);
    return value <= bounds_[view] || raise(view, value, absent, trail);
}

bool BoundPropagator::propagate(std::uint32_t number, const Trail& trail) {
    const Row& row = rows_[number];
    std::int64_t slack = row.full_slack;
    for (const auto& [coefficient, lit] : row.literals) {
        slack -= trail.is_false(lit) ? coefficient : 0;
    }
    for (const auto& [coefficient, view] : row.views) {
        slack -= coefficient * bounds_[view ^ 1U];
    }
    ticks_ += 1 + (row.literals.size() + row.views.size()) / 4;
    const auto now = static_cast<std::uint32_t>(steps_.size());
    if (slack < 0) {
        explain_row(row, -1, now, absent, trail);
        return false;
    }
    for (auto term = row.literals.begin(); term != row.literals.end() && term->coefficient > slack; ++term) {
        if (trail.is_open(term->literal) && is_implied_.insert(term->literal.index())) {
            explain_row(row, term->coefficient - 1, now, absent, trail);
            finish_explanation(trail);
            clause_.push_back(term->literal);
            implications_.add(std::exchange(clause_, {}));
        }
    }
    for (const auto& [coefficient, view] : row.views) {
        const std::int64_t most = range_of(view) - bounds_[view ^ 1U];
        if (coefficient * (most - bounds_[view]) > slack) {
            raise(view, most - slack / coefficient, number, trail);
        }
    }
    return true;
}

/// Empties the queues, and does no more than that if there is a conflict already.
bool BoundPropagator::propagate_queues(bool holds, const Trail& trail) {
    const std::size_t most_steps = steps_.size() + context_.settings.tuning.bound_steps_per_integer * bounds_.size();
    const std::uint64_t most_ticks = ticks_ + context_.settings.tuning.most_conflict_ticks;
    for (std::vector<std::uint32_t>* const queue : {&queue_, &late_queue_}) {
        // The first grows meanwhile.
        for (std::size_t next = 0; next < queue->size();) {
            const auto row = (*queue)[next++];
            is_queued_[row] = 0;
            holds = holds && (steps_.size() > most_steps || ticks_ > most_ticks || propagate(row, trail));
        }
        queue->clear();
    }
    assert(queue_.empty());
    return holds;
}

/// Asks for the earliest step that gives the view this bound.
void BoundPropagator::need(View view, std::int64_t value) {
    std::uint32_t number = last_steps_[view];
    if (value <= 0) {
        return;
    }
    for (; steps_[number].previous != absent && steps_[steps_[number].previous].value >= value; ++ticks_) {
        number = steps_[number].previous;
    }
    if (number < root_steps_) {
        return;
    }
    if (steps_[number].needed == 0) {
        wanted_.push_back(number);
        std::ranges::push_heap(wanted_);
    }
    steps_[number].needed = std::max(steps_[number].needed, value);
}

void BoundPropagator::add_false(Lit lit, const Trail& trail) {
    if (trail.level(lit) > 0 && in_clause_.insert(lit.index())) {
        clause_.push_back(lit);
    }
}

/// Explains why, before this step, the row's slack was at most `most`, with the skipped view at its range.
void BoundPropagator::explain_row(const Row& row, std::int64_t most, std::uint32_t before, View skipped,
                                  const Trail& trail) {
    const std::uint32_t assigned = before < steps_.size() ? steps_[before].assigned : trail.size();
    const auto bound_then = [&](View view) {
        std::uint32_t number = last_steps_[view];
        for (; number != absent && number >= before; ++ticks_) {
            number = steps_[number].previous;
        }
        return number == absent ? 0 : steps_[number].value;
    };
    std::int64_t spare = most - row.full_slack;
    for (const auto& [coefficient, lit] : row.literals) {
        spare += trail.is_false_before(lit, assigned) ? coefficient : 0;
    }
    for (const auto& [coefficient, view] : row.views) {
        spare += view == skipped ? 0 : coefficient * bound_then(view ^ 1U);
    }
    assert(spare >= 0);
    ticks_ += 3 + row.literals.size() + row.views.size();
    for (const auto& term : boost::adaptors::reverse(row.literals)) {
        if (trail.is_false_before(term.literal, assigned) && trail.level(term.literal) > 0) {
            term.coefficient <= spare ? static_cast<void>(spare -= term.coefficient) : add_false(term.literal, trail);
        }
    }
    for (const auto& [coefficient, view] : row.views) {
        if (view != skipped) {
            const std::int64_t bound = bound_then(view ^ 1U);
            const std::int64_t given_up = std::min(bound, spare / coefficient);
            spare -= given_up * coefficient;
            need(view ^ 1U, bound - given_up);
        }
    }
}

void BoundPropagator::explain_bits(const Step& step, const Trail& trail) {
    const auto& bits = integers_[step.view / 2].bits;
    std::int64_t rest = step.needed;
    for (auto bit = bits.rbegin(); bit != bits.rend() && rest > 0; ++bit) {
        if (const Lit lit = step.view % 2 == 0 ? ~bit->literal : bit->literal;
            trail.is_false_before(lit, step.assigned)) {
            rest -= bit->coefficient;
            add_false(lit, trail);
        }
    }
    assert(rest <= 0);
    ticks_ += bits.size() / 2;
}

void BoundPropagator::finish_explanation(const Trail& trail) {
    while (!wanted_.empty()) {
        std::ranges::pop_heap(wanted_);
        const std::uint32_t number = wanted_.back();
        wanted_.pop_back();
        Step& step = steps_[number];
        if (step.row == absent) {
            explain_bits(step, trail);
        } else {
            // The row must be false with the view just below what is needed.
            const Row& row = rows_[step.row];
            const std::int64_t coefficient = std::ranges::find(row.views, step.view, &ViewTerm::view)->coefficient;
            explain_row(row, coefficient * (range_of(step.view) - step.needed + 1) - 1, number, step.view, trail);
        }
        step.needed = 0;
    }
    in_clause_.clear();
}

/// The search is changed only at the end, since that may make it jump back.
void BoundPropagator::on_fixpoint(GrayBox& search) {
    const Trail& trail = search.trail();
    follow_incumbent(search);
    while (!stretches_.empty() && !trail.extends(stretches_.back().moment)) {
        undo_stretch();
    }
    if (position_ == trail.size() && queue_.empty()) {
        return;
    }
    stretches_.push_back({trail.now(), position_, static_cast<std::uint32_t>(steps_.size())});
    root_steps_ = trail.level() == 0 ? SIZE_MAX : root_steps_;
    is_implied_.clear();
    bool holds = true;
    for (; holds && position_ < trail.size(); ++position_) {
        holds = take_in(trail[position_], trail);
    }
    holds = propagate_queues(holds, trail);
    root_steps_ = std::min(root_steps_, steps_.size());
    if (!holds) {
        ++context_.counts.bound_conflicts;
        finish_explanation(trail);
        undo_stretch();
        search.conflict(std::exchange(clause_, {}));
    }
    for (std::size_t index = 0; holds && index < implications_.size(); ++index) {
        ++context_.counts.bound_implications;
        search.imply(implications_[index]);
    }
    implications_.clear();
    search.charge(std::exchange(ticks_, 0));
}

Lit BoundPropagator::refine_decision(const Trail& trail, Lit lit) const {
    const std::uint32_t integer = integers_.integer_of(lit.var());
    if (integer == IntegerColumns::none) {
        return lit;
    }
    const IntegerColumns::Column& column = integers_[integer];
    const std::int64_t low = bounds_[2 * std::size_t{integer}];
    const std::int64_t high = column.range - bounds_[2 * std::size_t{integer} + 1];
    std::int64_t target = prefers_high_[integer] ? high : low;
    if (!defers_bits_ && context_.incumbent.exists()) {
        target = std::max(low, std::min(high, integers_.value_in(integer, context_.incumbent.values())));
    }
    // The last open bit is true only if the others cannot reach the target.
    std::int64_t last_weight = 0;
    for (const auto& [weight, bit] : column.bits) {
        target -= trail.is_false(bit) ? 0 : weight;
        if (trail.is_open(bit)) {
            lit = bit;
            last_weight = weight;
        }
    }
    return target + last_weight > 0 ? lit : ~lit;
}

} // namespace ratchet
