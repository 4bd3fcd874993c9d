#pragma once

#include "api/schedule/member.hpp"

namespace ratchet {

/// Strategies that take turns on the caller's thread, with one incumbent between them.
class Portfolio final : public Stage {
public:
    /// All must outlive this. The proof may be null.
    Portfolio(Incumbent& incumbent, const Options& options, Occasion occasion, Proof* proof);

    bool advance(const std::atomic<bool>* stop) override;
    [[nodiscard]] std::uint64_t ticks() const override { return commons_.ticks; }
    [[nodiscard]] Work work() const override;

private:
    Exchange exchange_;
    Commons commons_;
    Schedule schedule_;
    std::deque<Member> members_;
};

} // namespace ratchet
