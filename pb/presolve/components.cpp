// Independent components (Gamrath, Koch, Martin, Miltenberger and Weninger 2015). Parts of a formula that share no
// variable are solved one by one, the smallest first, and each that is solved is replaced by its optimum. Searched
// together, their trees would multiply.
//
// A component that is most of the formula is left to the main search. So are all the remaining ones once an attempt has
// failed too often, since its work is then lost.

#include "core/util/lists.hpp"
#include "pb/presolve/rewriting.hpp"

#include <boost/pending/disjoint_sets.hpp>

#include <algorithm>

namespace ratchet {

namespace {

class Components {
public:
    explicit Components(const Rewriting& rewriting)
        : rewriting_(rewriting), formula_(rewriting.formula), sets_(formula_.variable_count),
          sizes_(formula_.variable_count), anchors_(formula_.constraint_count(), no_anchor) {
        formula_.for_each_term([&](std::uint32_t constraint, Lit lit, const Integer&) {
            if (anchors_[constraint] == no_anchor) {
                anchors_[constraint] = lit.var();
                rewriting_.charge(1);
            }
            sets_.union_set(anchors_[constraint], lit.var());
        });
        formula_.for_each_term([&](std::uint32_t constraint, Lit, const Integer&) {
            ++sizes_[sets_.find_set(anchors_[constraint])];
            ++total_size_;
        });
        rewriting_.charge(total_size_);
    }

    void solve_with(const SolveComponent& solve) {
        const std::vector<Var> roots = small_components();
        if (roots.empty()) {
            return;
        }
        group();
        const Tuning& tuning = rewriting_.tuning;
        const std::uint64_t most_ticks = tuning.slice * std::min<std::uint64_t>(roots.size(), tuning.component_slices);
        std::uint64_t lost_ticks = 0;
        for (auto root = roots.begin(); root != roots.end() && lost_ticks < most_ticks; ++root) {
            const Budget budget{std::min(tuning.component_ticks * sizes_[*root], most_ticks), rewriting_.stop};
            const Bounds bounds = solve(formula_of(*root), budget);
            rewriting_.charge(sizes_[*root]);
            if (!bounds.are_final) {
                lost_ticks += budget.ticks;
            } else if (bounds.best) {
                settle(*root, *bounds.best);
            } else {
                formula_.clauses.add({});
                return;
            }
        }
        formula_.drop(dropped_);
        std::erase_if(formula_.objective.terms,
                      [&](const WeightedLit& term) { return is_solved_[sets_.find_set(term.literal.var())]; });
    }

private:
    static constexpr Var no_anchor = UINT32_MAX;

    [[nodiscard]] std::vector<Var> small_components() const {
        std::vector<Var> roots;
        for (Var var = 0; var < formula_.variable_count; ++var) {
            if (sizes_[var] > 0 && 2 * sizes_[var] <= total_size_) {
                roots.push_back(var);
            }
        }
        std::ranges::stable_sort(roots, {}, [&](Var root) { return sizes_[root]; });
        return roots;
    }

    void group() {
        const Var variables = formula_.variable_count;
        const auto& costs = formula_.objective.terms;
        const auto by_component = [&](std::size_t count, auto variable_of) {
            const auto fill = [&](auto add) {
                for (std::uint32_t item = 0; item < count; ++item) {
                    if (const Var var = variable_of(item); var != no_anchor) {
                        add(sets_.find_set(var), item);
                    }
                }
            };
            return Lists<std::uint32_t>(variables, fill, rewriting_.stop);
        };
        variables_ = by_component(variables, [](Var var) { return var; });
        constraints_ = by_component(anchors_.size(), [&](std::uint32_t constraint) { return anchors_[constraint]; });
        costs_ = by_component(costs.size(), [&](std::uint32_t term) { return costs[term].literal.var(); });
        numbers_.resize(variables);
        is_solved_.resize(variables);
        dropped_.resize(anchors_.size());
    }

    Formula formula_of(Var root) {
        Formula part;
        for (const Var var : variables_[root]) {
            numbers_[var] = part.add_variable(formula_.is_helper(var));
        }
        const auto rename = [&](Lit lit) { return Lit(numbers_[lit.var()], lit.negated()); };
        for (const std::uint32_t constraint : constraints_[root]) {
            if (constraint < formula_.clauses.size()) {
                part.clauses.add(formula_.clauses[constraint]);
                continue;
            }
            formula_.read(constraint, part.inequalities.emplace_back());
            for (WeightedLit& term : part.inequalities.back().terms) {
                term.literal = rename(term.literal);
            }
        }
        part.clauses.rename(rename);
        for (const std::uint32_t term : costs_[root]) {
            const auto& [coefficient, lit] = formula_.objective.terms[term];
            part.objective.terms.push_back({coefficient, rename(lit)});
        }
        return part;
    }

    void settle(Var root, const Solution& best) {
        for (const Var var : variables_[root]) {
            rewriting_.stack.push(var, {}, [&](std::size_t) { return best.values.value(numbers_[var]); });
        }
        for (const std::uint32_t constraint : constraints_[root]) {
            dropped_[constraint] = true;
        }
        formula_.objective.offset += best.cost;
        is_solved_[root] = true;
        ++rewriting_.counts.solved_components;
    }

    const Rewriting& rewriting_;
    Formula& formula_;
    boost::disjoint_sets_with_storage<> sets_;
    /// In terms, under each component's root.
    std::vector<std::uint64_t> sizes_;
    std::uint64_t total_size_ = 0;
    /// By constraint: one of its variables, if it has any.
    std::vector<Var> anchors_;

    // By root.
    Lists<std::uint32_t> variables_;
    Lists<std::uint32_t> constraints_;
    Lists<std::uint32_t> costs_;
    std::vector<bool> is_solved_;

    /// By variable: its number in its component's formula.
    std::vector<Var> numbers_;
    std::vector<bool> dropped_;
};

} // namespace

void solve_components(const Rewriting& rewriting, const SolveComponent& solve) {
    if (rewriting.tuning.component_slices > 0) {
        Components(rewriting).solve_with(solve);
    }
}

} // namespace ratchet
