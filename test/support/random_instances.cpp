#include "test/support/random_instances.hpp"

#include <algorithm>

namespace ratchet::test {

namespace {

std::uint32_t size_of(std::size_t size) {
    return static_cast<std::uint32_t>(size);
}

Range add_literals(Problem& problem, const std::vector<Lit>& literals) {
    const Range range{size_of(problem.literal_pool.size()), size_of(literals.size())};
    problem.literal_pool.insert(problem.literal_pool.end(), literals.begin(), literals.end());
    return range;
}

/// May repeat and oppose literals.
std::vector<Lit> any_literals(Random& random, Var variables, std::uint32_t count) {
    std::vector<Lit> literals(count);
    std::generate(literals.begin(), literals.end(), [&] { return random_literal(random, variables); });
    return literals;
}

Range add_sum(Problem& problem, Random& random, std::uint32_t count, std::uint32_t bits, bool products) {
    const Range range{size_of(problem.term_pool.size()), count};
    for (std::uint32_t index = 0; index < count; ++index) {
        const Integer magnitude = random.below(20) == 0 ? Integer() : random_magnitude(random, bits);
        const std::uint32_t factors = products && random.below(4) == 0 ? 2 + random.below(2) : 1;
        const Range literals = add_literals(problem, any_literals(random, problem.variable_count, factors));
        problem.term_pool.push_back({random.coin() ? magnitude : -magnitude, literals});
    }
    return range;
}

/// The bound is near the sum's value under a hidden assignment, so rows are tight and yet can all hold.
void add_row(Problem& problem, Random& random, const Assignment& hidden, std::uint32_t bits, bool products) {
    Problem::Row row;
    row.terms = add_sum(problem, random, random.below(30) == 0 ? 0 : 3 + random.below(6), bits, products);
    row.relation = static_cast<Relation>(random.below(6));
    for (const Problem::Term& term : problem.terms(row.terms)) {
        const auto factors = problem.literals(term.factors);
        if (std::all_of(factors.begin(), factors.end(), [&](Lit lit) { return hidden.satisfies(lit); })) {
            row.bound += term.coefficient;
        }
    }
    row.bound += row.relation == Relation::greater ? -1 : (row.relation == Relation::less ? 1 : 0);
    if (row.relation == Relation::not_equal || random.below(10) == 0) {
        row.bound += random.coin() ? 1 : -1;
    }
    row.soft = problem.format == Format::wbo && random.below(3) != 0;
    if (row.soft) {
        row.weight = random_magnitude(random, bits);
        row.bound += random.coin() ? random_magnitude(random, bits) : Integer();
    }
    problem.rows.push_back(std::move(row));
}

void add_rows(Problem& problem, Random& random, std::uint32_t bits) {
    const Var variables = problem.variable_count;
    Assignment hidden(variables);
    for (Var var = 0; var < variables; ++var) {
        hidden.make_true({var, random.coin()});
        problem.names.push_back("x" + std::to_string(var + 1));
    }
    const bool products = random.below(3) == 0;
    for (std::uint32_t count = 1 + random.below(variables); count > 0; --count) {
        add_row(problem, random, hidden, random.below(4) == 0 ? 1 : bits, products);
    }
    if (problem.format == Format::opb && random.below(5) != 0) {
        problem.objective = {add_sum(problem, random, random.below(2 * variables), bits, products),
                             random.below(4) == 0};
    } else if (problem.format == Format::wbo && random.coin()) {
        problem.top = random_magnitude(random, bits + 1);
    }
}

void add_clauses(Problem& problem, Random& random, std::uint32_t bits) {
    const Var variables = problem.last_number = problem.variable_count;
    for (Var var = 0; var < variables; ++var) {
        problem.numbers.push_back(var + 1);
    }
    for (std::uint32_t count = 3 * variables + random.below(4 * variables); count > 0; --count) {
        Problem::Clause clause;
        clause.soft = problem.format == Format::wcnf && random.below(3) != 0;
        const std::uint32_t size = clause.soft ? random.below(4) : (random.below(12) == 0 ? 2 : 3);
        clause.literals = add_literals(problem, any_literals(random, variables, size));
        clause.weight = clause.soft && random.below(20) != 0 ? random_magnitude(random, bits) : Integer();
        problem.clauses.push_back(std::move(clause));
    }
}

} // namespace

Integer random_magnitude(Random& random, std::uint32_t bits) {
    const bool near_limit = bits > 4 && random.below(3) == 0;
    Integer value;
    for (std::uint32_t bit = 0; bit < bits; ++bit) {
        value = value * 2 + ((near_limit && bit + 2 < bits) || random.coin() ? 1 : 0);
    }
    return value + 1;
}

Lit random_literal(Random& random, Var variables) {
    const Var var = random.below(variables);
    return {var, random.coin()};
}

std::vector<Lit> random_literals(Random& random, Var variables, std::uint32_t count) {
    std::vector<Lit> literals;
    while (literals.size() < std::min(count, variables)) {
        const Lit lit = random_literal(random, variables);
        if (std::none_of(literals.begin(), literals.end(), [&](Lit other) { return other.var() == lit.var(); })) {
            literals.push_back(lit);
        }
    }
    return literals;
}

Inequality random_inequality(Random& random, Var variables, std::uint32_t bits) {
    Inequality inequality;
    const bool cardinality = random.below(3) == 0;
    for (const Lit lit : random_literals(random, variables, 3 + random.below(std::min(variables, 12U)))) {
        const std::uint32_t term_bits = random.below(4) == 0 ? 1 + random.below(bits) : bits;
        inequality.terms.push_back({cardinality ? Integer(1) : random_magnitude(random, term_bits), lit});
    }
    const auto percent = static_cast<int>(15 + random.below(35));
    inequality.degree = sum_of_coefficients(inequality.terms) * percent / 100 + 1;
    normalise(inequality);
    return inequality;
}

Formula random_formula(Random& random, Var variables, std::uint32_t bits) {
    Formula formula;
    formula.variable_count = variables;
    const std::uint32_t clause_share = random.below(5);
    for (std::uint32_t count = variables * clause_share; count > 0; --count) {
        formula.clauses.add(random_literals(random, variables, random.below(16) == 0 ? 2 : 3));
    }
    for (std::uint32_t count = variables * (4 - clause_share) / 2; count > 0; --count) {
        formula.inequalities.push_back(random_inequality(random, variables, bits));
    }
    if (random.below(3) == 0) {
        Inequality at_most_one{.terms = {}, .degree = 3};
        for (const Lit lit : random_literals(random, variables, 4)) {
            at_most_one.terms.push_back({1, lit});
        }
        formula.inequalities.push_back(at_most_one);
    }
    return formula;
}

Problem random_problem(Random& random, Format format, Var variables, std::uint32_t bits) {
    Problem problem;
    problem.format = format;
    problem.variable_count = variables;
    if (format == Format::opb || format == Format::wbo) {
        add_rows(problem, random, bits);
    } else {
        add_clauses(problem, random, bits);
    }
    return problem;
}

SearchSettings random_settings(Random& random) {
    SearchSettings settings;
    settings.learning = static_cast<Learning>(random.below(3));
    settings.branching = static_cast<Branching>(random.below(3));

    settings.extended_resolution = static_cast<Switch>(random.below(4) % 3);
    settings.lazy_simplification = static_cast<Switch>(random.below(4) % 3);
    settings.graph_resolution = static_cast<Switch>(random.below(3));
    settings.seed = random.below(3);
    Tuning& tuning = settings.tuning;
    tuning.reduce_interval = 1 + random.below(4);
    tuning.rephase_interval = 1 + random.below(8);
    tuning.first_phase = 1 + random.below(8);
    tuning.stable_restart_interval = 1 + random.below(3);
    tuning.first_learning_turn = 2 + random.below(500);
    tuning.conflict_side_bits = random.coin() ? 31 : 2 + random.below(8);
    tuning.first_tier_glue = random.below(3);
    tuning.first_tier_reductions = 1 + tuning.first_tier_glue;
    tuning.simplify_ticks_per_word = 1 + random.below(3);
    tuning.dominator_stride = 1 + random.below(2);
    tuning.pair_meetings = 1 + random.below(4);
    tuning.small_steps = tuning.bounds_small_steps = random.below(3);
    tuning.inprocess_ticks = random.below(300);
    tuning.inprocess_ticks_per_word = random.below(2);
    tuning.least_inprocess_effort = random.below(20'000);
    tuning.smallest_at_most_one = 3 + random.below(2);
    tuning.cut_rounds = random.below(6);
    tuning.totalizers = random.below(4) != 0;
    tuning.slice = 20 + random.below(2000);
    tuning.longest_turn = tuning.slice % 8 == 1 ? 4 : 1;
    tuning.cached_variables = tuning.slice % 4 == 0 ? 0 : tuning.cached_variables;
    tuning.feasibility_delay = tuning.slice % 3 == 0 ? tuning.feasibility_delay : 0;
    tuning.most_conflict_ticks = tuning.slice % 7 == 0 ? tuning.slice / 10 + 1 : tuning.most_conflict_ticks;
    tuning.spare_variables = tuning.slice % 5 * 4;
    tuning.most_dead_variables = tuning.slice % 11 * 20;
    // At its default, bucket elimination would solve every small formula before any strategy saw it.
    tuning.bucket_separator = tuning.slice % 17 < 12 ? tuning.slice % 3 : tuning.slice % 17 - 9;
    tuning.component_ticks = 1 + tuning.slice % 19 * 100;
    tuning.shared_clause_size = 4 + tuning.slice % 23 / 16;
    tuning.least_shared_binaries = tuning.slice % 29 < 15 ? 0 : tuning.least_shared_binaries;
    tuning.walk_ticks_per_word = 0;
    tuning.presolve_restart_fixed = 1 + tuning.slice % 31;
    tuning.renumbered_variables = tuning.slice % 37 < 18 ? 0 : tuning.renumbered_variables;
    // Elimination too would leave little of a small formula to the strategies.
    tuning.presolve_elimination_effort = tuning.slice % 41 < 14 ? tuning.presolve_elimination_effort : 0;
    tuning.elimination_longest_resolvent = tuning.slice % 43 < 14 ? 1 + tuning.slice % 2 : 50;
    tuning.boost_slices = tuning.slice % 47 < 24 ? 0 : tuning.boost_slices;
    tuning.lp_first_order_slices = tuning.slice % 53 < 20 ? 0 : tuning.lp_first_order_slices;
    tuning.lp_first_order_steps = tuning.lp_first_order_dive_steps = 1 + tuning.slice % 30;
    tuning.lp_sifting_columns_per_row = 0;
    tuning.lp_sifting_columns = tuning.slice % 59 < 15 ? 0 : tuning.lp_sifting_columns;
    tuning.lp_farkas_row_terms = tuning.slice % 61 / 4;
    tuning.tree_cut_effort = tuning.slice % 67;
    tuning.sat_move_passes = 20;
    // A small formula may be solved before a strategy with a small share has had a turn.
    if (tuning.slice % 71 < 18) {
        tuning.lns_least_share = tuning.lns_most_share = 10;
        tuning.lns_delay = 0;
    } else if (tuning.slice % 71 < 36) {
        tuning.lp_least_share = tuning.forced_lp_share = tuning.lp_most_share;
    }
    if (tuning.slice % 73 < 36) {
        tuning.lp_rounding_conflicts = 1;
        tuning.lp_dive_conflicts = 0;
    }
    tuning.least_shared_literals = 2;
    tuning.coarse_factor = 2 + static_cast<std::int64_t>(tuning.slice % 79 / 20);
    tuning.hitting_set_weights = tuning.slice % 83 < 40 ? 1 : tuning.hitting_set_weights;
    tuning.hitting_set_delay = 0;
    tuning.core_opening_size = tuning.slice % 97 < 10 ? 0 : tuning.core_opening_size;
    tuning.core_idle_calls = tuning.slice % 13;
    tuning.unhinted_conflicts = tuning.slice % 5;
    tuning.symmetry_most_ordered = tuning.slice % 89 < 20 ? 1 + tuning.slice % 89 : tuning.symmetry_most_ordered;
    return settings;
}

SearchSettings classic_settings(Random& random) {
    SearchSettings settings = random_settings(random);
    settings.branching = static_cast<Branching>(random.below(6));
    settings.learning = settings.branching < Branching::moms || random.coin() ? Learning::none : settings.learning;
    return settings;
}

} // namespace ratchet::test
