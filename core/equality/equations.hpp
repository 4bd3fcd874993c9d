#pragma once

#include "core/model/term_graph.hpp"

namespace ratchet {

/// Variables that say whether two terms are equal, where functions mean nothing but that equal arguments give equal
/// results. Every function takes one argument at a time, so f(a, b) is f(a) applied to b (Nieuwenhuis and Oliveras
/// 2007).
struct Equations {
    using Term = std::uint32_t;

    struct Application {
        Term result = 0;
        Term function = 0;
        Term argument = 0;
    };
    struct Atom {
        Var var = 0;
        Term left = 0;
        Term right = 0;
    };

    Term term_count = 0;
    std::vector<Application> applications;
    std::vector<Atom> atoms;
};

/// A term of the graph keeps its node's number.
[[nodiscard]] Equations equations_of(const TermGraph& graph);

} // namespace ratchet
