#pragma once

#include "encodings/encoded_sum.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

struct BoundEncoding {
    SumEncoding encoding = SumEncoding::totalizer;
    /// In clauses, over the whole search. Adders take over when it is spent.
    std::size_t budget = 8'000'000;
};

/// "Better than the incumbent" in clauses, as in QMaxSAT (Koshimura, Zhang, Fujita and Hasegawa): the
/// cost is encoded at the first solution, and each later one only adds what its lower bound needs.
class ClausalBound {
public:
    ClausalBound(const Context& context, BoundEncoding settings)
        : incumbent_(context.incumbent), counts_(context.counts), settings_(settings) {}

    /// There must be an incumbent. If `stop` cuts this short, the next call starts afresh.
    void require_better(Engine& engine, const std::atomic<bool>* stop);

private:
    const Incumbent& incumbent_;
    StrategyCounts& counts_;
    BoundEncoding settings_;
    std::optional<EncodedSum> cost_;
};

} // namespace ratchet
