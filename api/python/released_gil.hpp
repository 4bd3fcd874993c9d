#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

namespace ratchet::python {

/// Runs a function of Python's C interface that may wait for the GIL. Once the interpreter is shutting down, that
/// unwinds a daemon thread, which would abort the process from inside a search. The thread sleeps for good instead,
/// as it does by itself from Python 3.14 on.
template <class Step> auto unless_exiting(Step step) noexcept {
    try {
        return step();
    } catch (...) {
        for (;;) {
            pause();
        }
    }
}

/// Other Python threads run for as long as this lives. Only the thread that made it may use it.
class ReleasedGil {
public:
    ReleasedGil() = default;
    ReleasedGil(const ReleasedGil&) = delete;
    ReleasedGil& operator=(const ReleasedGil&) = delete;
    ~ReleasedGil() { take(); }

    /// Runs the work with the GIL.
    template <class Work> auto hold(Work work) {
        struct Release {
            Release(const Release&) = delete;
            Release& operator=(const Release&) = delete;
            Release() = default;
            ~Release() { PyEval_SaveThread(); }
        };
        take();
        const Release afterwards;
        return work();
    }

    /// Runs Python's signal handlers, and throws what they raise, such as KeyboardInterrupt.
    void check_signals() {
        hold([] {
            if (PyErr_CheckSignals() != 0) {
                throw pybind11::error_already_set();
            }
        });
    }

    /// Calls the function with a copy of the value. False if it returns False.
    template <class Value> bool call(const pybind11::object& function, const Value& value) {
        return hold([&] {
            const pybind11::object argument = pybind11::cast(Value(value));
            PyObject* const answer =
                unless_exiting([&] { return PyObject_CallOneArg(function.ptr(), argument.ptr()); });
            if (answer == nullptr) {
                throw pybind11::error_already_set();
            }
            const bool is_false = answer == Py_False;
            unless_exiting([&] { Py_DECREF(answer); });
            return !is_false;
        });
    }

private:
    void take() noexcept {
        unless_exiting([this] { PyEval_RestoreThread(state_); });
    }

    PyThreadState* state_ = PyEval_SaveThread();
};

} // namespace ratchet::python
