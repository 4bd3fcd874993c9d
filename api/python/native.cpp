// The C++ interface as it is, for the package in ratchet/ to make into Python's idiom.

#include "api/include/ratchet/solver.hpp"
#include "api/library/solver_state.hpp"
#include "api/python/released_gil.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <chrono>

namespace py = pybind11;

namespace pybind11::detail {

/// Large integers go through Decimal, since Python limits the digits that `str` and `int` convert.
/// A number that is not whole comes out as a Fraction.
template <> struct type_caster<ratchet::Number> {
    PYBIND11_TYPE_CASTER(ratchet::Number, const_name("int"));

    bool load(handle source, bool /*convert*/) {
        if (!isinstance<int_>(source)) {
            return false;
        }
        int overflow = 0;
        value = PyLong_AsLongLongAndOverflow(source.ptr(), &overflow);
        if (overflow != 0) {
            value = ratchet::Number(std::string(str(module_::import("decimal").attr("Decimal")(source))));
        }
        return true;
    }

    static handle cast(const ratchet::Number& number, return_value_policy /*policy*/, handle /*parent*/) {
        constexpr std::size_t digits_that_fit = 18;
        const bool is_whole = number.to_string().find('.') == std::string::npos;
        if (is_whole && number.to_string().size() <= digits_that_fit) {
            return int_(number.to_int64()).release();
        }
        const object exact = module_::import("decimal").attr("Decimal")(number.to_string());
        return is_whole ? int_(exact).release() : module_::import("fractions").attr("Fraction")(exact).release();
    }
};

} // namespace pybind11::detail

namespace {

using ratchet::Comparison;
using ratchet::Literal;
using ratchet::Number;
using ratchet::Result;
using ratchet::Solver;
using ratchet::python::ReleasedGil;
using Terms = std::vector<std::pair<Number, Literal>>;

ratchet::Sum sum_of(const Terms& terms) {
    ratchet::Sum sum;
    for (const auto& [coefficient, literal] : terms) {
        sum.push_back({coefficient, literal});
    }
    return sum;
}

void load(Solver& solver, const std::string& path, const std::string& format) {
    using Clock = std::chrono::steady_clock;
    ReleasedGil gil;
    // Not for every block, since a busy thread keeps the GIL for milliseconds.
    const auto check_signals = [&gil, due = Clock::time_point()]() mutable {
        if (Clock::now() >= due) {
            gil.check_signals();
            due = Clock::now() + std::chrono::milliseconds(50);
        }
    };
    using Access = ratchet::SolverState::Access;
    Access(solver, Access::changes)->load(path, format, check_signals);
}

/// The function must outlive what is returned, which can then be copied without the GIL.
std::function<void(const Result&)> callback_for(const py::object& function, ReleasedGil& gil) {
    if (function.is_none()) {
        return {};
    }
    return [&](const Result& result) { gil.call(function, result); };
}

/// Python's signal handlers run between slices, so Ctrl-C raises KeyboardInterrupt there.
ratchet::Query query_for(std::vector<Literal> assumptions, std::optional<double> time_limit,
                         std::optional<std::uint64_t> work_limit, ReleasedGil& gil) {
    const auto check_signals = [&gil] {
        gil.check_signals();
        return false;
    };
    return {std::move(assumptions), time_limit, work_limit, check_signals};
}

Result solve(Solver& solver, std::vector<Literal> assumptions, std::optional<double> time_limit,
             std::optional<std::uint64_t> work_limit, const py::object& on_solution, const py::object& lazy) {
    ReleasedGil gil;
    ratchet::Query query = query_for(std::move(assumptions), time_limit, work_limit, gil);
    query.on_solution = callback_for(on_solution, gil);
    query.lazy = callback_for(lazy, gil);
    return solver.solve(query);
}

bool enumerate(Solver& solver, const py::object& visit, std::optional<std::vector<Literal>> projection, bool optimal,
               std::vector<Literal> assumptions, std::optional<double> time_limit,
               std::optional<std::uint64_t> work_limit) {
    ReleasedGil gil;
    return solver.enumerate([&](const Result& result) { return gil.call(visit, result); },
                            {std::move(projection), optimal},
                            query_for(std::move(assumptions), time_limit, work_limit, gil));
}

/// What `__reduce__` returns. Unlike pybind11's own pickling, it works under every protocol.
template <class Value, class... Arguments> py::tuple recipe_for(const Arguments&... arguments) {
    return py::make_tuple(py::type::of<Value>(), py::make_tuple(arguments...));
}

using Digits = std::optional<std::string>;

py::tuple pickled(const Result& result) {
    const auto digits = [](const std::optional<Number>& number) {
        return number ? Digits(number->to_string()) : std::nullopt;
    };
    return recipe_for<Result>(static_cast<int>(result.status), digits(result.cost), digits(result.lower_bound),
                              digits(result.upper_bound), result.model, result.violated, result.core,
                              result.statistics);
}

Result unpickled(int status, const Digits& cost, const Digits& lower_bound, const Digits& upper_bound,
                 std::vector<Literal> model, std::vector<ratchet::Soft> violated, std::vector<Literal> core,
                 std::map<std::string, std::uint64_t> statistics) {
    const auto number = [](const Digits& digits) { return digits ? std::optional(Number(*digits)) : std::nullopt; };
    return {static_cast<ratchet::Status>(status),
            number(cost),
            number(lower_bound),
            number(upper_bound),
            std::move(model),
            std::move(violated),
            std::move(core),
            std::move(statistics)};
}

void bind_values(py::module_& native) {
    py::enum_<Comparison>(native, "Comparison")
        .value("at_least", Comparison::at_least)
        .value("at_most", Comparison::at_most)
        .value("equal", Comparison::equal)
        .value("not_equal", Comparison::not_equal)
        .def("__reduce__", [](Comparison comparison) { return recipe_for<Comparison>(static_cast<int>(comparison)); });
    py::enum_<ratchet::Status>(native, "Status")
        .value("unknown", ratchet::Status::unknown)
        .value("satisfiable", ratchet::Status::satisfiable)
        .value("optimal", ratchet::Status::optimal)
        .value("unsatisfiable", ratchet::Status::unsatisfiable);
    py::class_<Result>(native, "Result")
        .def(py::init(&unpickled))
        .def("__reduce__", pickled)
        .def_readonly("status", &Result::status)
        .def_readonly("cost", &Result::cost)
        .def_readonly("lower_bound", &Result::lower_bound)
        .def_readonly("upper_bound", &Result::upper_bound)
        .def_readonly("model", &Result::model)
        .def_readonly("violated", &Result::violated)
        .def_readonly("core", &Result::core)
        .def_readonly("statistics", &Result::statistics)
        .def("has_solution", &Result::has_solution)
        .def("value", &Result::value);
}

void bind_solver(py::module_& native) {
    const auto names = [](const Solver& solver) {
        // A quoted name may hold any bytes.
        py::dict literals;
        for (const auto& [name, literal] : solver.names()) {
            literals[py::bytes(name).attr("decode")("utf-8", "surrogateescape")] = literal;
        }
        return literals;
    };
    py::class_<Solver>(native, "Solver")
        .def(py::init([](std::uint64_t seed, bool incremental, std::uint32_t threads) {
            return Solver(ratchet::Settings{seed, incremental, threads});
        }))
        .def(py::init<const Solver&>())
        .def("load", load)
        .def("names", names)
        .def("add_variable", &Solver::add_variable)
        .def("variable_count", &Solver::variable_count)
        .def("add_clause", &Solver::add_clause)
        .def("add", [](Solver& solver, const Terms& terms, Comparison comparison,
                       const Number& bound) { solver.add(sum_of(terms), comparison, bound); })
        .def("add_soft_clause", &Solver::add_soft_clause)
        .def("add_soft", [](Solver& solver, const Terms& terms, Comparison comparison, const Number& bound,
                            const Number& weight) { return solver.add_soft(sum_of(terms), comparison, bound, weight); })
        .def("set_weight", &Solver::set_weight)
        .def("minimize", [](Solver& solver, const Terms& terms,
                            const Number& constant) { solver.minimize(sum_of(terms), constant); })
        .def("maximize", [](Solver& solver, const Terms& terms,
                            const Number& constant) { solver.maximize(sum_of(terms), constant); })
        .def("solve", solve)
        .def("enumerate", enumerate)
        .def("interrupt", [](Solver& solver) { solver.interrupt(); });
}

} // namespace

PYBIND11_MODULE(_native, native) {
    native.def("version", ratchet::version);
    bind_values(native);
    bind_solver(native);
}
