#pragma once

#include "api/schedule/member.hpp"

namespace ratchet {

/// For a formula too large to hold many times: one strategy at a time, which is thrown away to make room for the next.
/// The incumbent, the bound and the shared lemmas last. Each round is twice as long as the one before, so a strategy
/// that would finish alone finishes here too.
class Rotation final : public Stage {
public:
    /// Both must outlive this.
    Rotation(Incumbent& incumbent, const Options& options);

    bool advance(const std::atomic<bool>* stop) override;
    [[nodiscard]] std::uint64_t ticks() const override { return commons_.ticks; }
    [[nodiscard]] Work work() const override;

private:
    void hand_over();

    Incumbent& incumbent_;
    Exchange exchange_;
    Commons commons_;
    const std::vector<Entrant> entrants_;
    std::optional<Member> member_;
    /// In ticks: when the member began, and how long it has.
    std::uint64_t start_ = 0;
    std::uint64_t tenure_;
    Work past_work_;
};

} // namespace ratchet
