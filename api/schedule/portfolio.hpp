#pragma once

#include "api/schedule/line_up.hpp"
#include "api/schedule/noticeboard.hpp"
#include "pb/local/neighbourhood_search.hpp"
#include "pb/symmetry/breaking.hpp"

namespace ratchet {

/// Strategies that take turns on one thread. They share the incumbent, the lower bound and what their
/// engines learn. Each is built at its first turn, so an instance pays only for those that it lasts to see.
class Portfolio {
public:
    /// All but `solve_neighbourhood` must outlive this.
    Portfolio(const Context& context, const Options& options, Occasion occasion,
              NeighbourhoodSearch::Solve solve_neighbourhood);

    /// Runs one slice of one strategy. True when nothing beats the incumbent.
    bool advance(const std::atomic<bool>* stop);

    [[nodiscard]] std::uint64_t ticks() const { return ticks_; }
    /// Of all its engines together.
    [[nodiscard]] Statistics statistics() const;

private:
    struct Member {
        Role role = Role::gray_box;
        std::unique_ptr<Proof> lane{};
        /// The lane, or else the portfolio's proof.
        Proof* proof = nullptr;
        /// Absent for a strategy that does not search.
        std::unique_ptr<Engine> engine{};
        std::unique_ptr<Strategy> strategy{};
        Noticeboard::Reader reader{};
        bool has_symmetry_breaking = false;
    };

    bool build(std::size_t number, const std::atomic<bool>* stop);
    bool build_engine(Member& member, const std::atomic<bool>* stop);
    std::unique_ptr<Strategy> make_strategy(Member& member);
    [[nodiscard]] bool shares(const Member& member) const;
    void break_symmetries(Member& member, const std::atomic<bool>* stop);

    const Context context_;
    const Options& options_;
    const Formula& formula_;
    const std::uint64_t formula_size_;
    NeighbourhoodSearch::Solve solve_neighbourhood_;
    std::vector<Member> members_;
    Schedule schedule_;
    Noticeboard noticeboard_;
    FractionalGuide guide_;
    /// When to look for symmetries; absent for never.
    std::optional<std::uint64_t> symmetry_due_;
    std::optional<SymmetryBreaking> symmetry_breaking_;
    std::uint64_t ticks_ = 0;
};

} // namespace ratchet
