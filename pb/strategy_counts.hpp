#pragma once

#include "core/store/statistics.hpp"
#include "core/util/counter_set.hpp"

#include <array>
#include <cstdint>

namespace ratchet {

/// What presolve and the strategies have done, beside the work of their engines.
struct StrategyCounts : CounterSet<StrategyCounts> {
    std::uint64_t polished_literals = 0;
    std::uint64_t graph_resolvents = 0;
    std::uint64_t bold_steps = 0;
    std::uint64_t symbolic_bounds = 0;
    std::uint64_t feasibility_solutions = 0;
    std::uint64_t hint_solutions = 0;
    std::uint64_t lucky_phases = 0;
    std::uint64_t bound_variables = 0;
    std::uint64_t bound_clauses = 0;
    std::uint64_t bound_adder_fallbacks = 0;
    std::uint64_t presolve_rounds = 0;
    std::uint64_t presolve_removed_variables = 0;
    std::uint64_t split_constraints = 0;
    std::uint64_t duplicate_constraints = 0;
    std::uint64_t recovered_at_most_ones = 0;
    std::uint64_t recovered_cardinalities = 0;
    std::uint64_t dominated_variables = 0;
    std::uint64_t parity_facts = 0;
    std::uint64_t parity_cores = 0;
    std::uint64_t merged_soft_clauses = 0;
    std::uint64_t parallel_variables = 0;
    std::uint64_t bucket_variables = 0;
    std::uint64_t solved_components = 0;
    std::uint64_t softened_products = 0;
    std::uint64_t substituted_from_equalities = 0;
    std::uint64_t dominated_rows = 0;
    std::uint64_t tightened_rows = 0;
    std::uint64_t subsumed_labels = 0;
    std::uint64_t removed_binary_cores = 0;
    std::uint64_t matched_labels = 0;
    std::uint64_t renumberings = 0;
    std::uint64_t presolve_restarts = 0;
    std::uint64_t component_turns = 0;
    std::uint64_t symmetries = 0;
    std::uint64_t cores = 0;
    std::uint64_t reused_cores = 0;
    std::uint64_t core_literals_dropped = 0;
    std::uint64_t counting_variables = 0;
    std::uint64_t totalizer_clauses = 0;
    std::uint64_t shared_totalizers = 0;
    std::uint64_t exhausted_cores = 0;
    std::uint64_t strata = 0;
    std::uint64_t hardened = 0;
    std::uint64_t soft_cliques = 0;
    std::uint64_t boosted_bounds = 0;
    std::uint64_t boosted_solutions = 0;
    std::uint64_t coarse_bounds = 0;
    std::uint64_t hitting_sets = 0;
    std::uint64_t hitting_set_cores = 0;
    std::uint64_t hitting_set_bounds = 0;
    std::uint64_t lp_solves = 0;
    std::uint64_t lp_pivots = 0;
    std::uint64_t lp_gradient_steps = 0;
    std::uint64_t lp_sifting_rounds = 0;
    std::uint64_t lp_failures = 0;
    std::uint64_t lp_prunings = 0;
    std::uint64_t lp_farkas_rows = 0;
    std::uint64_t lp_fixings = 0;
    std::uint64_t lp_lazy_rows = 0;
    std::uint64_t lp_product_rows = 0;
    std::uint64_t lp_rebuilds = 0;
    std::uint64_t lp_nodes = 0;
    std::uint64_t lp_probes = 0;
    std::uint64_t lp_dives = 0;
    std::uint64_t order_literals = 0;
    std::uint64_t cover_cuts = 0;
    std::uint64_t clique_cuts = 0;
    std::uint64_t zero_half_cuts = 0;
    std::uint64_t odd_cycle_cuts = 0;
    std::uint64_t aggregation_cuts = 0;
    std::uint64_t implied_bound_cuts = 0;
    std::uint64_t gomory_cuts = 0;
    std::uint64_t tree_cut_rounds = 0;
    std::uint64_t reused_cuts = 0;
    std::uint64_t clique_nodes = 0;
    std::uint64_t resolution_nodes = 0;
    std::uint64_t resolved_chains = 0;
    std::uint64_t resolved_triangles = 0;
    std::uint64_t failed_variables = 0;
    std::uint64_t flips = 0;
    std::uint64_t pair_flips = 0;
    std::uint64_t integer_jumps = 0;
    std::uint64_t weight_rises = 0;
    std::uint64_t budget_steps = 0;
    std::uint64_t local_restarts = 0;
    std::uint64_t decimations = 0;
    std::uint64_t reused_weights = 0;
    std::uint64_t neighbourhoods = 0;
    std::uint64_t windows = 0;
    std::uint64_t neighbourhood_improvements = 0;
    std::uint64_t sat_moves = 0;
    std::uint64_t sat_move_improvements = 0;
    std::uint64_t knapsack_states = 0;
    std::uint64_t listed_sums = 0;
    std::uint64_t logged_states = 0;
    std::uint64_t theory_conflicts = 0;
    std::uint64_t theory_propagations = 0;
    std::uint64_t bound_conflicts = 0;
    std::uint64_t bound_implications = 0;
    std::uint64_t congruences = 0;
    std::uint64_t explanation_shortcuts = 0;
    std::uint64_t shared_units = 0;
    std::uint64_t shared_clauses = 0;
    std::uint64_t withheld_lemmas = 0;
    std::uint64_t handovers = 0;
    std::uint64_t fresh_runs = 0;
    std::uint64_t core_openings = 0;

    static constexpr auto fields() {
        return std::to_array<Field>({
            {"polished_literals", &StrategyCounts::polished_literals},
            {"graph_resolvents", &StrategyCounts::graph_resolvents},
            {"bold_steps", &StrategyCounts::bold_steps},
            {"symbolic_bounds", &StrategyCounts::symbolic_bounds},
            {"feasibility_solutions", &StrategyCounts::feasibility_solutions},
            {"hint_solutions", &StrategyCounts::hint_solutions},
            {"lucky_phases", &StrategyCounts::lucky_phases},
            {"bound_variables", &StrategyCounts::bound_variables},
            {"bound_clauses", &StrategyCounts::bound_clauses},
            {"bound_adder_fallbacks", &StrategyCounts::bound_adder_fallbacks},
            {"presolve_rounds", &StrategyCounts::presolve_rounds},
            {"presolve_removed_variables", &StrategyCounts::presolve_removed_variables},
            {"split_constraints", &StrategyCounts::split_constraints},
            {"duplicate_constraints", &StrategyCounts::duplicate_constraints},
            {"recovered_at_most_ones", &StrategyCounts::recovered_at_most_ones},
            {"recovered_cardinalities", &StrategyCounts::recovered_cardinalities},
            {"dominated_variables", &StrategyCounts::dominated_variables},
            {"parity_facts", &StrategyCounts::parity_facts},
            {"parity_cores", &StrategyCounts::parity_cores},
            {"merged_soft_clauses", &StrategyCounts::merged_soft_clauses},
            {"parallel_variables", &StrategyCounts::parallel_variables},
            {"bucket_variables", &StrategyCounts::bucket_variables},
            {"solved_components", &StrategyCounts::solved_components},
            {"softened_products", &StrategyCounts::softened_products},
            {"substituted_from_equalities", &StrategyCounts::substituted_from_equalities},
            {"dominated_rows", &StrategyCounts::dominated_rows},
            {"tightened_rows", &StrategyCounts::tightened_rows},
            {"subsumed_labels", &StrategyCounts::subsumed_labels},
            {"removed_binary_cores", &StrategyCounts::removed_binary_cores},
            {"matched_labels", &StrategyCounts::matched_labels},
            {"renumberings", &StrategyCounts::renumberings},
            {"presolve_restarts", &StrategyCounts::presolve_restarts},
            {"component_turns", &StrategyCounts::component_turns},
            {"symmetries", &StrategyCounts::symmetries},
            {"cores", &StrategyCounts::cores},
            {"reused_cores", &StrategyCounts::reused_cores},
            {"core_literals_dropped", &StrategyCounts::core_literals_dropped},
            {"counting_variables", &StrategyCounts::counting_variables},
            {"totalizer_clauses", &StrategyCounts::totalizer_clauses},
            {"shared_totalizers", &StrategyCounts::shared_totalizers},
            {"exhausted_cores", &StrategyCounts::exhausted_cores},
            {"strata", &StrategyCounts::strata},
            {"hardened", &StrategyCounts::hardened},
            {"soft_cliques", &StrategyCounts::soft_cliques},
            {"boosted_bounds", &StrategyCounts::boosted_bounds},
            {"boosted_solutions", &StrategyCounts::boosted_solutions},
            {"coarse_bounds", &StrategyCounts::coarse_bounds},
            {"hitting_sets", &StrategyCounts::hitting_sets},
            {"hitting_set_cores", &StrategyCounts::hitting_set_cores},
            {"hitting_set_bounds", &StrategyCounts::hitting_set_bounds},
            {"lp_solves", &StrategyCounts::lp_solves},
            {"lp_pivots", &StrategyCounts::lp_pivots},
            {"lp_gradient_steps", &StrategyCounts::lp_gradient_steps},
            {"lp_sifting_rounds", &StrategyCounts::lp_sifting_rounds},
            {"lp_failures", &StrategyCounts::lp_failures},
            {"lp_prunings", &StrategyCounts::lp_prunings},
            {"lp_farkas_rows", &StrategyCounts::lp_farkas_rows},
            {"lp_fixings", &StrategyCounts::lp_fixings},
            {"lp_lazy_rows", &StrategyCounts::lp_lazy_rows},
            {"lp_product_rows", &StrategyCounts::lp_product_rows},
            {"lp_rebuilds", &StrategyCounts::lp_rebuilds},
            {"lp_nodes", &StrategyCounts::lp_nodes},
            {"lp_probes", &StrategyCounts::lp_probes},
            {"lp_dives", &StrategyCounts::lp_dives},
            {"order_literals", &StrategyCounts::order_literals},
            {"cover_cuts", &StrategyCounts::cover_cuts},
            {"clique_cuts", &StrategyCounts::clique_cuts},
            {"zero_half_cuts", &StrategyCounts::zero_half_cuts},
            {"odd_cycle_cuts", &StrategyCounts::odd_cycle_cuts},
            {"aggregation_cuts", &StrategyCounts::aggregation_cuts},
            {"implied_bound_cuts", &StrategyCounts::implied_bound_cuts},
            {"gomory_cuts", &StrategyCounts::gomory_cuts},
            {"tree_cut_rounds", &StrategyCounts::tree_cut_rounds},
            {"reused_cuts", &StrategyCounts::reused_cuts},
            {"clique_nodes", &StrategyCounts::clique_nodes},
            {"resolution_nodes", &StrategyCounts::resolution_nodes},
            {"resolved_chains", &StrategyCounts::resolved_chains},
            {"resolved_triangles", &StrategyCounts::resolved_triangles},
            {"failed_variables", &StrategyCounts::failed_variables},
            {"flips", &StrategyCounts::flips},
            {"pair_flips", &StrategyCounts::pair_flips},
            {"integer_jumps", &StrategyCounts::integer_jumps},
            {"weight_rises", &StrategyCounts::weight_rises},
            {"budget_steps", &StrategyCounts::budget_steps},
            {"local_restarts", &StrategyCounts::local_restarts},
            {"decimations", &StrategyCounts::decimations},
            {"reused_weights", &StrategyCounts::reused_weights},
            {"neighbourhoods", &StrategyCounts::neighbourhoods},
            {"windows", &StrategyCounts::windows},
            {"neighbourhood_improvements", &StrategyCounts::neighbourhood_improvements},
            {"sat_moves", &StrategyCounts::sat_moves},
            {"sat_move_improvements", &StrategyCounts::sat_move_improvements},
            {"knapsack_states", &StrategyCounts::knapsack_states},
            {"listed_sums", &StrategyCounts::listed_sums},
            {"logged_states", &StrategyCounts::logged_states},
            {"theory_conflicts", &StrategyCounts::theory_conflicts},
            {"theory_propagations", &StrategyCounts::theory_propagations},
            {"bound_conflicts", &StrategyCounts::bound_conflicts},
            {"bound_implications", &StrategyCounts::bound_implications},
            {"congruences", &StrategyCounts::congruences},
            {"explanation_shortcuts", &StrategyCounts::explanation_shortcuts},
            {"shared_units", &StrategyCounts::shared_units},
            {"shared_clauses", &StrategyCounts::shared_clauses},
            {"withheld_lemmas", &StrategyCounts::withheld_lemmas},
            {"handovers", &StrategyCounts::handovers},
            {"fresh_runs", &StrategyCounts::fresh_runs},
            {"core_openings", &StrategyCounts::core_openings},
        });
    }
};

/// The counters of some part of a search.
struct Work {
    Statistics statistics{};
    StrategyCounts counts{};

    void operator+=(const Work& other) {
        statistics += other.statistics;
        counts += other.counts;
    }
    void operator-=(const Work& other) {
        statistics -= other.statistics;
        counts -= other.counts;
    }
};

} // namespace ratchet
