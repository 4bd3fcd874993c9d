#pragma once

#include "core/model/evaluation.hpp"
#include "core/model/formula.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <string>

template <> struct doctest::StringMaker<ratchet::Integer> {
    static String convert(const ratchet::Integer& value) { return value.to_string().c_str(); }
};

namespace ratchet::test {

template <class Visit> void for_each_assignment(Var variables, Visit visit) {
    Assignment values(variables);
    for (std::uint32_t bits = 0; bits < (1U << variables); ++bits) {
        for (Var var = 0; var < variables; ++var) {
            values.make_true({var, ((bits >> var) & 1U) == 0});
        }
        visit(values);
    }
}

inline bool satisfies_any(const Assignment& values, std::span<const Lit> literals) {
    return std::any_of(literals.begin(), literals.end(), [&](Lit lit) { return values.satisfies(lit); });
}

inline bool satisfies_all(const Assignment& values, std::span<const Lit> literals) {
    return std::all_of(literals.begin(), literals.end(), [&](Lit lit) { return values.satisfies(lit); });
}

inline bool satisfies(const Assignment& values, const Inequality& inequality) {
    return value_of(inequality.terms, values) >= inequality.degree;
}

inline bool satisfies(const Assignment& values, const Formula& formula) {
    return formula.is_satisfied_by(values);
}

inline std::vector<Assignment> all_models(const Formula& formula) {
    std::vector<Assignment> models;
    for_each_assignment(formula.variable_count, [&](const Assignment& values) {
        if (satisfies(values, formula)) {
            models.push_back(values);
        }
    });
    return models;
}

/// The best cost in the problem's own objective; absent if it has no solution.
inline std::optional<Integer> optimum(const Problem& problem) {
    std::optional<Integer> best;
    for_each_assignment(problem.variable_count, [&](const Assignment& values) {
        const std::optional<Integer> cost = evaluate(problem, values);
        if (cost && (!best || (problem.maximises() ? *cost > *best : *cost < *best))) {
            best = cost;
        }
    });
    return best;
}

/// Adds up counters over many runs, to show that each technique fired.
class Tally {
public:
    void operator()(std::string_view name, std::uint64_t value) { totals_[std::string(name)] += value; }
    template <class Counters> void add(const Counters& counters) {
        counters.for_each([this](std::string_view name, std::uint64_t value) { (*this)(name, value); });
    }

    [[nodiscard]] std::uint64_t of(const char* name) { return totals_[name]; }
    [[nodiscard]] bool has(std::initializer_list<const char*> names) {
        return std::all_of(names.begin(), names.end(), [&](const char* name) { return totals_[name] > 0; });
    }
    void require(std::initializer_list<const char*> names) {
        for (const std::string name : names) {
            INFO("counter ", name);
            CHECK(totals_[name] > 0);
        }
    }

private:
    std::map<std::string, std::uint64_t> totals_;
};

} // namespace ratchet::test
