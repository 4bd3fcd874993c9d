#pragma once

#include "encodings/encoded_sum.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

struct BoundEncoding {
    SumEncoding encoding = SumEncoding::totalizer;
    /// In clauses, over the whole search. Adders take over when it is spent.
    std::size_t budget = 8'000'000;
};

/// "Better than the incumbent", in clauses.
class ClausalBound {
public:
    ClausalBound(const Context& context, BoundEncoding settings)
        : incumbent_(context.incumbent), counts_(context.counts), settings_(settings) {}

    /// There must be an incumbent. If `stop` cuts this short, the next call starts afresh.
    void require_better(Engine& engine, Terminator* stop);

private:
    const Incumbent& incumbent_;
    StrategyCounts& counts_;
    BoundEncoding settings_;
    std::optional<EncodedSum> cost_;
};

} // namespace ratchet
