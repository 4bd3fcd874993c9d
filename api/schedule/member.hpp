#pragma once

#include "api/schedule/commons.hpp"
#include "api/schedule/line_up.hpp"
#include "api/schedule/stage.hpp"
#include "encodings/equality_theory.hpp"
#include "pb/strategy.hpp"

namespace ratchet {

/// One strategy of a portfolio, with its engine. It is built at its first turn, so an instance pays only for the
/// strategies that it lasts to see. Its turns may be on any thread, one at a time.
class Member {
public:
    /// What the member works with. All of it must outlive the member.
    struct Place {
        Incumbent& incumbent;
        Commons& commons;
        /// May be null.
        Proof* proof = nullptr;
        std::size_t number = 0;
        std::size_t members = 1;
    };
    struct Outcome {
        Schedule::Turn turn{};
        /// Nothing beats the incumbent, or else the best solution in the exchange.
        bool is_final = false;
    };

    Member(const Entrant& entrant, const Place& place);
    Member(const Member&) = delete;
    Member& operator=(const Member&) = delete;

    /// One slice, with the exchange of lemmas before and after it. A member that has been stopped takes no more.
    Outcome take_turn(const std::atomic<bool>* stop);
    [[nodiscard]] Work work() const;

private:
    bool build_engine(const std::atomic<bool>* stop);
    void break_symmetries(const std::atomic<bool>* stop);
    void take_lemmas();
    void give_lemmas();

    const Role role_;
    Commons& commons_;
    const SearchSettings settings_;
    /// Apart from the engine's own.
    Work work_;
    std::unique_ptr<Proof> lane_;
    const Context context_;
    const bool shares_;
    LemmaBoard::Subscription subscription_;
    Basis basis_;
    bool has_symmetry_breaking_ = false;
    std::size_t fixed_given_ = 0;
    FractionalGuide guide_;
    std::unique_ptr<EqualityTheory> theory_;
    /// Absent for a strategy that does not search.
    std::unique_ptr<Engine> engine_;
    std::unique_ptr<Strategy> strategy_;
};

} // namespace ratchet
