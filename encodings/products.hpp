#pragma once

#include "core/model/literal.hpp"

#include <boost/container_hash/hash.hpp>

#include <span>
#include <unordered_map>
#include <vector>

namespace ratchet {

class FormulaBuilder;

/// Gives each distinct product of literals one variable that equals it.
class Products {
public:
    explicit Products(FormulaBuilder& builder) : builder_(builder) {}

    /// Absent if the product is always 0.
    Lit literal_for(std::span<const Lit> factors);

private:
    struct Hash {
        std::size_t operator()(const std::vector<Lit>& factors) const {
            std::size_t hash = 0;
            for (const Lit lit : factors) {
                boost::hash_combine(hash, lit.index());
            }
            return hash;
        }
    };

    FormulaBuilder& builder_;
    std::unordered_map<std::vector<Lit>, Lit, Hash> known_;
    std::vector<Lit> factors_;
};

} // namespace ratchet
