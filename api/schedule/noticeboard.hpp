#pragma once

#include "core/engine.hpp"
#include "core/proof/proof.hpp"

#include <deque>

namespace ratchet {

/// What the engines of one formula tell each other: fixed literals and the best learned clauses. All of it
/// holds in every solution that is better than the incumbent, or in a symmetric one.
class Noticeboard {
public:
    /// An engine's place in the reading.
    struct Reader {
        std::size_t fixed_given = 0;
        std::size_t units_taken = 0;
        std::uint64_t batches_taken = 0;
    };

    explicit Noticeboard(Var variables) : is_fixed_(2 * std::size_t{variables}) {}

    /// The proof, if any, is the engine's. Returns the number of clauses that the engine was given.
    std::uint64_t give_to(Engine& engine, Reader& reader, Proof* proof);
    /// Call after give_to() and a slice of search.
    void take_from(Engine& engine, Reader& reader, Proof* proof);

private:
    std::vector<Lit> units_;
    /// By literal.
    std::vector<bool> is_fixed_;
    /// Only the latest are kept.
    std::deque<ClauseList> batches_;
    std::uint64_t batches_dropped_ = 0;
};

} // namespace ratchet
