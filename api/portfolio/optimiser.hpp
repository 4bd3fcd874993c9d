#pragma once

#include "api/portfolio/portfolio.hpp"
#include "pb/instance.hpp"

#include <functional>
#include <memory>

namespace ratchet {

/// For a small part of a formula that is searched with these options: one thread, and slices of this many ticks.
[[nodiscard]] Options subproblem_options(const Options& outer, std::uint64_t slice);

/// Minimises a Formula, call after call. Between two calls its owner may append variables and constraints to the
/// formula, and replace the objective.
class Optimiser {
public:
    struct Call {
        std::span<const Lit> assumptions{};
        /// A cost to beat, with values to stay near. They need not be a solution, and are returned if nothing beats
        /// them.
        std::optional<Solution> to_beat{};
        /// Literals to start from. They need not hold together.
        std::span<const Lit> hint{};
        Budget budget{};
        /// Both run on the caller's thread: at each better solution, and after each turn. The first returns whether to
        /// go on.
        std::function<bool(const Solution&)> on_solution{};
        std::function<void()> on_progress{};
    };

    /// All must outlive this. With a proof there is one thread and one problem: no assumption, and no change. Other
    /// processes are met in `exchange`, under the same condition.
    Optimiser(const Formula& formula, const Options& options, Proof* proof = nullptr, Exchange* exchange = nullptr);

    /// If nothing has changed, it goes on where the last call stopped. After an exception it may not be called again.
    Bounds solve(const Call& call);

    [[nodiscard]] Bounds bounds() const { return exchange_.bounds.get(); }
    /// After a call without a solution that ended with final bounds: assumptions that cannot all hold.
    [[nodiscard]] const std::vector<Lit>& failed_assumptions() const;
    // Of all the calls so far.
    [[nodiscard]] std::uint64_t ticks() const;
    [[nodiscard]] Work work() const;

private:
    template <class Visit> void for_each_portfolio(Visit visit) const {
        for (Portfolio* portfolio : {lasting_.get(), dedicated_.get()}) {
            if (portfolio != nullptr) {
                visit(*portfolio);
            }
        }
    }
    void take_changes(const Call& call);
    std::unique_ptr<Portfolio> make_portfolio(Stage stage, std::span<const Lit> assumptions);
    void discard(std::unique_ptr<Portfolio>& portfolio);

    [[nodiscard]] bool is_lasting_turn() const;
    [[nodiscard]] bool is_opening_over() const;
    bool start_core_opening();
    bool is_presolve_due();
    bool run_presolve(std::span<const Lit> fixed, Terminator& stop);
    void start_dedicated(Terminator& stop);
    void prove_symmetries(Terminator& stop);
    void step(Terminator& stop);
    void note_finish(bool was_lasting);
    void report_solution();

    const Formula& formula_;
    Options options_;
    Proof* proof_;
    Exchange own_exchange_;
    Exchange& exchange_;

    /// What the bounds and the dedicated portfolio rest on.
    std::shared_ptr<const Instance> instance_;
    std::vector<Lit> assumptions_;
    /// Until a solution has come of it.
    std::vector<Lit> hint_;
    std::uint64_t hint_solutions_before_ = 0;
    /// The last call's, or an earlier one's if that had none, and the instance that it solves.
    std::shared_ptr<const Solution> last_solution_;
    std::shared_ptr<const Instance> last_solved_;

    /// Null until the first change or assumption.
    std::unique_ptr<Portfolio> lasting_;
    std::unique_ptr<Reduction> reduction_;
    /// Under a proof, if the presolved formula has symmetries.
    std::unique_ptr<SymmetryBreaking> proved_breaking_;
    bool has_sought_symmetries_ = false;
    /// For this instance only: first the opening search, then every strategy on the presolved formula.
    std::unique_ptr<Portfolio> dedicated_;
    /// Absent once presolve has begun.
    std::optional<Stage> opening_;
    bool is_first_instance_ = true;
    bool was_presolve_stopped_ = false;

    /// The ticks that the two kinds of portfolio have spent on this instance, presolve included.
    std::uint64_t lasting_ticks_ = 0;
    std::uint64_t dedicated_ticks_ = 0;
    /// The dedicated ticks at which presolve is to run again.
    std::uint64_t presolve_due_ = UINT64_MAX;
    /// What an instance has usually taken from scratch, and the lasting portfolio's ticks for each of those.
    double usual_dedicated_ticks_ = 0;
    double lasting_share_;

    /// Of presolve, and of the portfolios that are gone.
    Work past_work_;
    std::uint64_t past_ticks_ = 0;

    // During a call.
    const Call* call_ = nullptr;
    Terminator* stop_ = nullptr;
    std::shared_ptr<const Solution> reported_;
};

} // namespace ratchet
