#pragma once

#include "encodings/clause_draft.hpp"
#include "encodings/sum_encoder.hpp"
#include "encodings/sum_encoding.hpp"

#include <memory>
#include <optional>

namespace ratchet {

/// A sum under ever lower bounds, in clauses. It settles the trivial cases, gives the rest to the chosen
/// encoding, and goes over to adders if that outgrows its budget.
class EncodedSum {
public:
    /// The terms have positive coefficients and distinct variables. `budget` is in clauses, for all
    /// bounds together; adders have none.
    EncodedSum(std::vector<WeightedLit> terms, SumEncoding encoding, std::size_t budget);

    /// The clauses that, with those returned before, hold the sum to at most `bound`. Their new variables
    /// are numbered from `first_variable`. Absent if `stop` was set; a later call then starts afresh.
    [[nodiscard]] std::optional<ClauseDraft> at_most(const Integer& bound, Var first_variable,
                                                     Terminator* stop = nullptr);
    /// The same, but also absent where at_most would go over to adders.
    [[nodiscard]] std::optional<ClauseDraft> within_budget(const Integer& bound, Var first_variable,
                                                           Terminator* stop = nullptr);

    [[nodiscard]] bool fell_back() const { return fell_back_; }

private:
    bool state(const Integer& bound, ClauseSink& sink);
    void start(const Integer& bound, ClauseSink& sink);

    std::vector<WeightedLit> terms_;
    SumEncoding encoding_;
    std::size_t budget_;
    bool fell_back_ = false;

    std::unique_ptr<SumEncoder> encoder_;
    /// The encoder's coefficients are in these units, and so is the bound that is known to hold.
    Integer unit_;
    Integer known_bound_;
};

} // namespace ratchet
