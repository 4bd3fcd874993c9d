#include "pb/symmetry/breaking.hpp"

#include "pb/symmetry/automorphisms.hpp"

#include <map>

namespace ratchet {

namespace {

/// Later variables of a chain seldom matter.
constexpr std::size_t longest_chain = 50;

/// The first vertices are the literals, by index, coloured by cost. A binary clause is an edge, and any other
/// constraint is a vertex, joined to its literals through a vertex for each coefficient but 1.
class GraphBuilder {
public:
    explicit GraphBuilder(const Formula& formula) {
        for (Var var = 0; var < formula.variable_count; ++var) {
            const std::uint32_t first = add_vertex(Role::literal, 0);
            graph_.edges.emplace_back(first, add_vertex(Role::literal, 0));
        }
        for (const auto& [coefficient, lit] : formula.objective.terms) {
            graph_.colours[lit.index()] = colour(Role::literal, coefficient);
        }
        Inequality inequality;
        for (std::size_t constraint = 0; constraint < formula.constraint_count(); ++constraint) {
            formula.read(constraint, inequality);
            if (auto& terms = inequality.terms; constraint < formula.clauses.size() && terms.size() == 2) {
                graph_.edges.emplace_back(std::min(terms[0].literal, terms[1].literal).index(),
                                          std::max(terms[0].literal, terms[1].literal).index());
            } else {
                add(inequality);
            }
        }
        std::sort(graph_.edges.begin(), graph_.edges.end());
        graph_.edges.erase(std::unique(graph_.edges.begin(), graph_.edges.end()), graph_.edges.end());
    }

    [[nodiscard]] const ColouredGraph& graph() const { return graph_; }

private:
    enum class Role { literal, constraint, coefficient };

    std::uint32_t colour(Role role, const Integer& number) {
        return colours_.try_emplace({role, number}, static_cast<std::uint32_t>(colours_.size())).first->second;
    }
    std::uint32_t add_vertex(Role role, const Integer& number) {
        graph_.colours.push_back(colour(role, number));
        return static_cast<std::uint32_t>(graph_.colours.size() - 1);
    }
    void add(Inequality& inequality) {
        sort_by_falling_coefficient(inequality.terms);
        const std::uint32_t constraint = add_vertex(Role::constraint, inequality.degree);
        std::uint32_t hub = constraint;
        Integer current = 1;
        for (const auto& [coefficient, lit] : inequality.terms) {
            if (coefficient != current) {
                current = coefficient;
                hub = current == 1 ? constraint : add_vertex(Role::coefficient, current);
                if (hub != constraint) {
                    graph_.edges.emplace_back(constraint, hub);
                }
            }
            graph_.edges.emplace_back(lit.index(), hub);
        }
    }

    ColouredGraph graph_;
    std::map<std::pair<Role, Integer>, std::uint32_t> colours_;
};

/// Each moved variable's positive literal with its image. Empty if the automorphism takes a binary
/// clause for the edge between a literal and its negation.
std::vector<std::pair<Lit, Lit>> as_symmetry(const Automorphism& automorphism) {
    std::vector<std::pair<Lit, Lit>> moves;
    for (std::size_t index = 0; index < automorphism.size(); index += 2) {
        const Lit from = Lit::from_index(automorphism[index].first);
        const Lit to = Lit::from_index(automorphism[index].second);
        if (index + 1 == automorphism.size() || automorphism[index + 1] != std::pair((~from).index(), (~to).index())) {
            return {};
        }
        moves.emplace_back(from, to);
    }
    return moves;
}

} // namespace

SymmetryBreaking::SymmetryBreaking(const Formula& formula, Budget budget) : formula_variables_(formula.variable_count) {
    for (const Automorphism& automorphism :
         automorphisms_of(GraphBuilder(formula).graph(), 2 * formula.variable_count, budget)) {
        if (const auto moves = as_symmetry(automorphism); !moves.empty()) {
            break_symmetry(moves);
        }
    }
}

/// While the earlier variables equal their images, a variable is at most its own. A helper follows from that equality.
void SymmetryBreaking::break_symmetry(const std::vector<std::pair<Lit, Lit>>& moves) {
    ++symmetries_;
    std::vector<std::pair<Lit, Lit>> chain;
    for (auto move = moves.begin(); move != moves.end() && chain.size() < longest_chain; ++move) {
        const Lit from = move->first;
        const Lit to = move->second;
        const auto converse = to.negated() ? std::pair(~to, ~from) : std::pair(to, from);
        if (std::find(chain.begin(), chain.end(), converse) == chain.end()) {
            chain.push_back(*move);
        }
        if (to == ~from) {
            break;
        }
    }
    Lit unequal;
    const auto add = [&](std::vector<Lit> clause) {
        if (unequal.exists()) {
            clause.push_back(unequal);
        }
        clauses_.add(clause);
    };
    for (const auto& [from, to] : chain) {
        add({~from, to});
        if (from != chain.back().first) {
            const Lit equal = Lit::positive(formula_variables_ + helpers_++);
            add({~from, equal});
            add({to, equal});
            unequal = ~equal;
        }
    }
}

void SymmetryBreaking::add_to(Engine& engine) const {
    const Var shift = engine.add_variables(helpers_) - formula_variables_;
    ClauseList clauses = clauses_;
    clauses.rename(
        [&](Lit lit) { return lit.var() < formula_variables_ ? lit : Lit(lit.var() + shift, lit.negated()); });
    engine.add_clauses(clauses);
}

} // namespace ratchet
