// One optimiser under long random sequences of calls. The formulas are full of symmetries and dominated variables, so
// presolve discards solutions that a later objective, assumption or constraint then needs.

#pragma once

#include "test/support/optimising.hpp"

namespace ratchet::test {

class CallSequence {
public:
    /// A formula too large for brute force is checked against a new linear search, which has no presolve.
    CallSequence(Random& random, Var variables, std::uint32_t bits, const Options& options, Tally& tally)
        : random_(random), bits_(bits), tally_(tally), formula_(random_program(random, variables, bits)),
          optimiser_(formula_, options), most_variables_(variables + (variables <= 12 ? 2 : 40)) {}

    void run(int calls) {
        for (int call = 0; call < calls; ++call) {
            INFO("call ", call);
            solve();
            for (std::uint32_t changes = random_.below(3); changes > 0; --changes) {
                change();
            }
        }
        tally_.add(optimiser_.work().counts);
    }

private:
    void change() {
        const Var variables = formula_.variable_count;
        const std::uint32_t kind = random_.below(12);
        if (kind == 0) {
            formula_.clauses.add(random_literals(random_, variables, 3 + random_.below(2)));
        } else if (kind == 1) {
            formula_.inequalities.push_back(random_inequality(random_, variables, bits_));
        } else if (kind == 2 && variables < most_variables_) {
            std::vector<Lit> clause = random_literals(random_, variables, 2);
            add_cost(clause.emplace_back(Lit::positive(formula_.add_variable(random_.coin()))));
            formula_.clauses.add(clause);
        } else if (kind <= 5) {
            add_cost(random_literal(random_, first_variables_));
        } else if (kind == 6) {
            // What was dominated now dominates.
            for (WeightedLit& term : formula_.objective.terms) {
                term.literal = random_.coin() && !formula_.is_helper(term.literal.var()) ? ~term.literal : term.literal;
            }
        } else if (kind == 7 && last_ && !last_->empty()) {
            // Rules out the last solution, but none of those symmetric to it.
            formula_.clauses.add(*last_);
        } else if (kind == 8) {
            assumptions_.clear();
        } else {
            assumptions_.resize(std::min<std::size_t>(assumptions_.size(), random_.below(4)));
            assumptions_.push_back(random_literal(random_, first_variables_));
        }
    }

    void add_cost(Lit lit) {
        formula_.objective.terms.push_back({random_magnitude(random_, bits_), lit});
        formula_.objective.tidy();
    }

    [[nodiscard]] std::optional<Integer> least_under(std::span<const Lit> assumptions) const {
        Formula fixed = formula_;
        for (const Lit& lit : assumptions) {
            fixed.clauses.add({&lit, 1});
        }
        Tally unused;
        return first_variables_ <= 12 ? least_cost(fixed)
                                      : optimise(fixed, {.mode = Mode::gray_box, .search = {}}, std::nullopt, unused);
    }

    void solve() {
        const std::optional<Integer> least = least_under(assumptions_);
        const bool may_stop = random_.below(6) == 0;
        const auto check = [&](const Solution& solution) {
            REQUIRE(satisfies(solution.values, formula_));
            REQUIRE(satisfies_all(solution.values, assumptions_));
            REQUIRE(formula_.objective.cost(solution.values) == solution.cost);
            return !may_stop || random_.coin();
        };
        // A few mixes of options would take minutes.
        const Budget budget{may_stop ? random_.below(3000) : 3'000'000};
        const Bounds bounds = optimiser_.solve({.assumptions = assumptions_, .budget = budget, .on_solution = check});
        REQUIRE((!least || bounds.lower <= least));
        tally_(bounds.are_final ? "finished" : (may_stop ? "stopped" : "given_up"), 1);
        if (bounds.are_final) {
            REQUIRE((bounds.best ? std::optional(bounds.best->cost) : std::nullopt) == least);
        }
        if (bounds.are_final && !least) {
            REQUIRE_FALSE(least_under(optimiser_.failed_assumptions()));
            tally_("refutations", 1);
        }
        last_.emplace();
        for (Var var = 0; bounds.best && var < first_variables_; ++var) {
            last_->push_back(~bounds.best->values.literal(var));
        }
    }

    Random& random_;
    std::uint32_t bits_;
    Tally& tally_;
    Formula formula_;
    const Var first_variables_ = formula_.variable_count;
    Optimiser optimiser_;
    Var most_variables_;
    std::vector<Lit> assumptions_;
    std::optional<std::vector<Lit>> last_;
};

inline void run_sequence(Random& random, int round, std::uint32_t threads, Tally& tally) {
    INFO("round ", round);
    Options options = mixed_options(random);
    options.threads = threads;
    options.memory_budget = round % 7 == 0 ? 0 : options.memory_budget;
    options.lp = round % 3 == 0 ? Switch::on : options.lp;
    Tuning& tuning = options.search.tuning;
    tuning.tenure_ticks = 1;
    tuning.slice = 5 + random.below(100);
    tuning.symmetry_slices = 1;
    tuning.symmetry_effort = 100'000;
    tuning.most_lasting_share = round % 2 == 0 ? tuning.least_lasting_share : tuning.most_lasting_share;
    const Var variables = round % 3 == 0 ? 30 + 2 * random.below(6) : 8 + random.below(3);
    CallSequence(random, variables, round % 10 == 0 ? 70 : 1 + random.below(6), options, tally).run(25);
}

inline const auto lasting_counters = {"refutations",    "stopped",      "fresh_runs",  "dominated_variables",
                                      "symmetries",     "reused_cores", "reused_cuts", "reused_weights",
                                      "neighbourhoods", "handovers"};

} // namespace ratchet::test
