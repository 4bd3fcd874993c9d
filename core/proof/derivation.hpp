#pragma once

#include "core/model/inequality.hpp"

#include <vector>

namespace ratchet {

/// The cutting-planes steps that lead to a constraint, in reverse Polish order.
/// When it is switched off, every call is a test of one flag.
class Derivation {
public:
    enum class Operation : std::uint8_t { constraint, axiom, add, multiply, divide, saturate };
    struct Step {
        Operation operation = Operation::add;
        /// A constraint's id, or the index of the literal that an axiom says is at least 0.
        std::uint32_t operand = 0;
        Integer factor;
    };

    explicit Derivation(bool on) : on_(on) {}

    [[nodiscard]] bool on() const { return on_; }
    [[nodiscard]] const std::vector<Step>& steps() const { return steps_; }

    void start(ConstraintId id) {
        if (on_) {
            steps_.clear();
            push(Operation::constraint, id);
        }
    }
    /// Starts a sum that has no term yet.
    void clear() { steps_.clear(); }
    template <class Number> void add(ConstraintId id, const Number& factor) {
        if (on_) {
            const bool is_first = steps_.empty();
            push(Operation::constraint, id);
            add_multiple(Integer(factor), is_first);
        }
    }
    template <class Number> void add(const Derivation& other, const Number& factor) {
        if (on_) {
            const bool is_first = steps_.empty();
            steps_.insert(steps_.end(), other.steps_.begin(), other.steps_.end());
            add_multiple(Integer(factor), is_first);
        }
    }
    /// Takes `amount` off the literal's coefficient and off the degree.
    template <class Number> void weaken(Lit literal, const Number& amount) {
        if (on_) {
            const bool is_first = steps_.empty();
            push(Operation::axiom, (~literal).index());
            add_multiple(Integer(amount), is_first);
        }
    }
    template <class Number> void multiply(const Number& factor) {
        if (on_ && factor != 1) {
            push(Operation::multiply, 0, Integer(factor));
        }
    }
    template <class Number> void divide(const Number& divisor) {
        if (on_ && divisor != 1) {
            push(Operation::divide, 0, Integer(divisor));
        }
    }
    void saturate() {
        if (on_) {
            push(Operation::saturate, 0);
        }
    }

    template <class Rename> void rename_literals(Rename rename) {
        for (Step& step : steps_) {
            if (step.operation == Operation::axiom) {
                step.operand = rename(Lit::from_index(step.operand)).index();
            }
        }
    }

private:
    void push(Operation operation, std::uint32_t operand, Integer factor = {}) {
        steps_.push_back({operation, operand, std::move(factor)});
    }
    void add_multiple(const Integer& factor, bool is_first) {
        multiply(factor);
        if (!is_first) {
            push(Operation::add, 0);
        }
    }

    bool on_;
    std::vector<Step> steps_;
};

} // namespace ratchet
