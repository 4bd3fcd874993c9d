#include "pb/preparation.hpp"

#include "core/graph/graph_resolution.hpp"
#include "core/inprocess/parity.hpp"

namespace ratchet {

SearchSettings settings_for(const Formula& formula, SearchSettings settings) {
    if (settings.extended_resolution == Switch::automatic && formula.objective.terms.empty() &&
        is_mostly_parity(formula, settings.tuning)) {
        settings.extended_resolution = Switch::on;
    }
    return settings;
}

Preparation prepare(Engine& engine, const Formula& formula, const SearchSettings& settings, Proof* proof,
                    Terminator* stop) {
    Preparation preparation{.loaded = engine.load(formula, stop)};
    if (preparation.loaded && settings.graph_resolution == Switch::on) {
        const ClauseList resolvents =
            graph_resolvents(formula.clauses, formula.variable_count, settings.seed, settings.tuning, proof, stop);
        for (std::size_t index = 0; index < resolvents.size(); ++index) {
            engine.add_clause(resolvents[index], resolvents.id(index));
        }
        preparation.graph_resolvents = resolvents.size();
    }
    return preparation;
}

} // namespace ratchet
