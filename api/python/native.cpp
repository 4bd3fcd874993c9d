// The C++ interface as it is, for the package in ratchet/ to make into Python's idiom.

#include "api/include/ratchet/solver.hpp"

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace py = pybind11;

namespace pybind11::detail {

/// Large integers go through Decimal, since Python limits the digits that `str` and `int` convert.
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
        if (number.to_string().size() <= digits_that_fit) {
            return int_(number.to_int64()).release();
        }
        return int_(object(module_::import("decimal").attr("Decimal")(number.to_string()))).release();
    }
};

} // namespace pybind11::detail

namespace {

using ratchet::Comparison;
using ratchet::Literal;
using ratchet::Number;
using ratchet::Result;
using ratchet::Solver;
using Terms = std::vector<std::pair<Number, Literal>>;

ratchet::Sum sum_of(const Terms& terms) {
    ratchet::Sum sum;
    for (const auto& [coefficient, literal] : terms) {
        sum.push_back({coefficient, literal});
    }
    return sum;
}

/// The function must outlive what is returned, which can then be copied without the GIL.
std::function<void(const Result&)> callback_for(const py::object& function) {
    if (function.is_none()) {
        return {};
    }
    return [&function](const Result& result) {
        const py::gil_scoped_acquire gil;
        function(Result(result));
    };
}

/// Python's signal handlers run between slices, so Ctrl-C raises KeyboardInterrupt there.
ratchet::Query query_for(std::vector<Literal> assumptions, std::optional<double> time_limit,
                         std::optional<std::uint64_t> work_limit) {
    const auto check_signals = [] {
        const py::gil_scoped_acquire gil;
        if (PyErr_CheckSignals() != 0) {
            throw py::error_already_set();
        }
        return false;
    };
    return {std::move(assumptions), time_limit, work_limit, check_signals};
}

Result solve(Solver& solver, std::vector<Literal> assumptions, std::optional<double> time_limit,
             std::optional<std::uint64_t> work_limit, const py::object& on_solution, const py::object& lazy) {
    ratchet::Query query = query_for(std::move(assumptions), time_limit, work_limit);
    query.on_solution = callback_for(on_solution);
    query.lazy = callback_for(lazy);
    const py::gil_scoped_release others_may_run;
    return solver.solve(query);
}

bool enumerate(Solver& solver, const py::object& visit, std::optional<std::vector<Literal>> projection, bool optimal,
               std::vector<Literal> assumptions, std::optional<double> time_limit,
               std::optional<std::uint64_t> work_limit) {
    const auto goes_on = [&](const Result& result) {
        const py::gil_scoped_acquire gil;
        return visit(Result(result)).cast<bool>();
    };
    const py::gil_scoped_release others_may_run;
    return solver.enumerate(goes_on, {std::move(projection), optimal},
                            query_for(std::move(assumptions), time_limit, work_limit));
}

void bind_values(py::module_& native) {
    py::enum_<Comparison>(native, "Comparison")
        .value("at_least", Comparison::at_least)
        .value("at_most", Comparison::at_most)
        .value("equal", Comparison::equal)
        .value("not_equal", Comparison::not_equal);
    py::enum_<ratchet::Status>(native, "Status")
        .value("unknown", ratchet::Status::unknown)
        .value("satisfiable", ratchet::Status::satisfiable)
        .value("optimal", ratchet::Status::optimal)
        .value("unsatisfiable", ratchet::Status::unsatisfiable);
    py::class_<Result>(native, "Result")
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
        .def("load", &Solver::load, py::call_guard<py::gil_scoped_release>())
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
