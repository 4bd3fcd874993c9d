#include "encodings/products.hpp"

#include "encodings/formula_builder.hpp"

#include <array>

namespace ratchet {

Lit Products::literal_for(std::span<const Lit> factors) {
    if (factors.size() == 1) {
        return factors.front();
    }
    factors_.assign(factors.begin(), factors.end());
    if (!make_distinct(factors_)) {
        return {};
    }
    if (factors_.size() == 1) {
        return factors_.front();
    }
    const auto [entry, is_new] = known_.try_emplace(factors_);
    if (is_new) {
        const Lit product = entry->second = builder_.add_helper();
        for (Lit& factor : factors_) {
            builder_.add_clause(std::array{~product, factor});
            factor = ~factor;
        }
        factors_.push_back(product);
        builder_.add_clause(factors_);
    }
    return entry->second;
}

} // namespace ratchet
