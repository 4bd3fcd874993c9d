#pragma once

#include "pb/enumerate/enumerator.hpp"

namespace ratchet {

/// Enumerates inside one search, and remembers no solution.
class GrayBoxEnumerator final : public Enumerator, private Listener {
public:
    GrayBoxEnumerator(Engine& engine, std::vector<Var> projection, Visit visit);

    bool advance(Budget budget) override;

private:
    void on_model(GrayBox& search) override;
    void on_false_assumption(GrayBox& search, std::size_t index) override;

    [[nodiscard]] bool is_projected(Lit lit) const {
        return lit.var() < is_projected_.size() && is_projected_[lit.var()];
    }
    void extend_path(GrayBox& search);
    void leave_subtree(GrayBox& search, std::size_t assumed);

    std::vector<bool> is_projected_;
    std::vector<Lit> path_;
    /// For each step of the path: its other side has been explored.
    std::vector<bool> flipped_;
    bool exhausted_ = false;
};

} // namespace ratchet
