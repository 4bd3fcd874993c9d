#pragma once

// Ratchet's C++ interface. It needs C++17. docs/library.md is the manual.

#include <cstddef>
#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <vector>

namespace ratchet {

/// A variable's number, from 1, or minus that for its negation. A variable exists once it is used.
using Literal = std::int32_t;

/// An exact integer or decimal of any size. It only carries the value: do arithmetic in a type of your own.
class Number {
public:
    Number() = default;
    template <class Integral, std::enable_if_t<std::is_integral_v<Integral>, int> = 0>
    Number(Integral value) : digits_(std::to_string(value)) {}
    /// Such as "-12", "0.5" or "1e3". Throws std::invalid_argument on anything else.
    explicit Number(const std::string& decimal);

    /// Has no exponent, and a point only if it is not whole.
    [[nodiscard]] const std::string& to_string() const { return digits_; }
    /// Throws std::out_of_range if it is not whole or does not fit.
    [[nodiscard]] std::int64_t to_int64() const {
        if (digits_.find('.') != std::string::npos) {
            throw std::out_of_range(digits_ + " is not a whole number");
        }
        return std::stoll(digits_);
    }

    friend bool operator==(const Number& a, const Number& b) { return a.digits_ == b.digits_; }
    friend bool operator!=(const Number& a, const Number& b) { return !(a == b); }
    friend bool operator<(const Number& a, const Number& b) { return a.is_below(b); }
    friend bool operator>(const Number& a, const Number& b) { return b < a; }
    friend bool operator<=(const Number& a, const Number& b) { return !(b < a); }
    friend bool operator>=(const Number& a, const Number& b) { return !(a < b); }

private:
    [[nodiscard]] bool is_below(const Number& other) const;

    std::string digits_ = "0";
};

struct Term {
    Number coefficient;
    Literal literal = 0;
};

/// A true literal counts as 1 and a false one as 0.
using Sum = std::vector<Term>;

enum class Comparison { at_least, at_most, equal, not_equal };

/// Soft constraints are numbered from 0 in the order in which they are added or loaded.
using Soft = std::size_t;

enum class Status {
    /// Stopped before any solution.
    unknown,
    /// There is a solution, and either no cost or no proof that it is the best.
    satisfiable,
    optimal,
    unsatisfiable,
};

/// What one call has found. It is a copy: nothing that the solver does later changes it.
struct Result {
    Status status = Status::unknown;
    /// The objective's value plus the weights of the violated soft constraints, or minus them when maximising.
    /// Absent without a solution, or without any objective or soft constraint.
    std::optional<Number> cost;
    /// The optimum lies between these.
    std::optional<Number> lower_bound;
    std::optional<Number> upper_bound;
    /// The true literal of each variable that has been used, by rising variable.
    std::vector<Literal> model;
    std::vector<Soft> violated;
    /// If unsatisfiable: assumptions that cannot all hold. It need not be minimal.
    std::vector<Literal> core;
    /// Counts of this call's work, by name.
    std::map<std::string, std::uint64_t> statistics;

    [[nodiscard]] bool has_solution() const { return status == Status::satisfiable || status == Status::optimal; }
    /// A variable that has not been used is false. Throws std::logic_error without a solution.
    [[nodiscard]] bool value(Literal literal) const;
};

/// What holds for one call only. The functions run on the caller's thread. One that throws ends the call with
/// that exception, and the solver stays usable.
struct Query {
    std::vector<Literal> assumptions{};
    /// In seconds of wall-clock time.
    std::optional<double> time_limit{};
    /// In slices of work, each some hundredths of a second. Unlike time, it stops every run at the same point.
    std::optional<std::uint64_t> work_limit{};
    /// Asked at the start, and then at least once in each slice.
    std::function<bool()> should_stop{};
    /// Sees each solution that is better than the last of this call, unless `lazy` has ruled that one out.
    std::function<void(const Result&)> on_solution{};
    /// Sees each such solution first, and may add hard constraints to the solver. They stay for good, and the
    /// solution is rejected if it breaks one. A variable that is new in them counts as false for that.
    std::function<void(const Result&)> lazy{};
};

struct Listing {
    /// The variables that tell solutions apart; all of them if absent.
    std::optional<std::vector<Literal>> projection{};
    /// Only the solutions of the best cost.
    bool optimal = false;
};

struct Settings {
    /// The same calls with the same seed give the same results, unless time or an interrupt stops one.
    std::uint64_t seed = 0;
    /// Off, each call starts from nothing, and frees its memory when it ends.
    bool incremental = true;
    /// The threads that search, up to 1,024; 0 for one on each core. With more than one, the same calls may give
    /// other solutions of the same cost, and `work_limit` stops them at other points.
    std::uint32_t threads = 1;
};

class SolverState;

/// A problem that can be changed and solved again and again.
///
/// A bad argument throws std::invalid_argument and changes nothing. A call at the wrong time throws
/// std::logic_error: from a callback, or while another thread is using this solver. Solvers are independent.
class Solver {
public:
    explicit Solver(const Settings& settings = {});
    /// A copy has the same problem and settings, and nothing of what the search has learned.
    Solver(const Solver& other);
    Solver& operator=(const Solver& other);
    /// Neither solver may be in a call.
    Solver(Solver&& other) noexcept;
    Solver& operator=(Solver&& other) noexcept;
    ~Solver();

    /// Reads a file into a solver that is still empty. `format` is "opb", "wbo", "wcnf" or "cnf", or empty to go
    /// by the content. Throws std::runtime_error, with the line and column, if the file is refused.
    void load(const std::string& path, const std::string& format = {});
    /// The variables of a loaded OPB or WBO file.
    [[nodiscard]] std::map<std::string, Literal> names() const;

    /// A variable past all that have been used.
    Literal add_variable();
    /// The largest variable so far.
    [[nodiscard]] Literal variable_count() const;

    void add_clause(const std::vector<Literal>& literals);
    void add_cardinality(const std::vector<Literal>& literals, Comparison comparison, std::int64_t count);
    void add(const Sum& sum, Comparison comparison, const Number& bound);

    /// A weight is not negative.
    Soft add_soft_clause(const std::vector<Literal>& literals, const Number& weight);
    Soft add_soft(const Sum& sum, Comparison comparison, const Number& bound, const Number& weight);
    void set_weight(Soft soft, const Number& weight);

    /// Each replaces the objective. The soft constraints stay.
    void minimize(const Sum& sum, const Number& constant = {});
    void maximize(const Sum& sum, const Number& constant = {});

    Result solve(const Query& query = {});
    /// Shows `visit` each solution for as long as it returns true. Returns whether it has seen them all.
    /// The query may not have `lazy`.
    bool enumerate(const std::function<bool(const Result&)>& visit, const Listing& listing = {},
                   const Query& query = {});
    /// Ends the call that is running, if any, with its best so far. Any thread or signal handler may call this.
    void interrupt() noexcept;

private:
    friend class SolverState;

    std::unique_ptr<SolverState> state_;
};

/// Such as "1.2.3".
[[nodiscard]] const char* version();

} // namespace ratchet
