#pragma once

#include "core/engine.hpp"
#include "encodings/encoded_sum.hpp"
#include "pb/incumbent.hpp"

namespace ratchet {

struct BoundEncoding {
    SumEncoding encoding = SumEncoding::totalizer;
    /// In clauses, over the whole search. Adders take over when it is spent.
    std::size_t budget = 8'000'000;
};

struct ClausalBoundStatistics {
    std::uint64_t variables = 0;
    std::uint64_t clauses = 0;
    /// Bounds that adders stated because the chosen encoding had outgrown its budget.
    std::uint64_t fallbacks = 0;

    /// Calls `visit(name, value)` for each counter.
    template <class Visit> void for_each(Visit visit) const {
        visit("bound_variables", variables);
        visit("bound_clauses", clauses);
        visit("bound_adder_fallbacks", fallbacks);
    }
};

/// "Better than the incumbent" in clauses, as in QMaxSAT (Koshimura, Zhang, Fujita and Hasegawa): the
/// cost is encoded at the first solution, and each later one only adds what its lower bound needs.
class ClausalBound {
public:
    ClausalBound(const Incumbent& incumbent, BoundEncoding settings) : incumbent_(incumbent), settings_(settings) {}

    /// There must be an incumbent. If `stop` cuts this short, the next call starts afresh.
    void require_better(Engine& engine, const std::atomic<bool>* stop);

    [[nodiscard]] const ClausalBoundStatistics& statistics() const { return statistics_; }

private:
    const Incumbent& incumbent_;
    BoundEncoding settings_;
    std::optional<EncodedSum> cost_;
    ClausalBoundStatistics statistics_;
};

} // namespace ratchet
