#pragma once

#include "core/engine.hpp"

namespace ratchet {

struct Preparation {
    /// False if `stop` cut it short.
    bool loaded = false;
    std::uint64_t graph_resolvents = 0;
};

/// Turns on the techniques left to `auto` that are known to pay on such a formula. The others stay off.
SearchSettings settings_for(const Formula& formula, SearchSettings settings);

/// Loads a formula into an empty engine, with the preprocessing that the settings ask for.
/// None of it loses a model.
Preparation prepare(Engine& engine, const Formula& formula, const SearchSettings& settings, Proof* proof,
                    Terminator* stop);

} // namespace ratchet
