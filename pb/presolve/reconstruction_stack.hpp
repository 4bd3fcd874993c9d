#pragma once

#include "core/model/assignment.hpp"

#include <span>
#include <vector>

namespace ratchet {

/// Gives values to the variables that presolve has removed. Each step has a truth table for one variable, and they are
/// applied from the last to the first.
class ReconstructionStack {
public:
    /// `value(entry)` is asked for every entry of the table. Bit i of an entry is the value of input i.
    template <class Value> void push(Var var, std::span<const Var> inputs, Value value) {
        steps_.push_back({var, static_cast<std::uint32_t>(inputs.size())});
        inputs_.insert(inputs_.end(), inputs.begin(), inputs.end());
        for (std::size_t entry = 0; entry < std::size_t{1} << inputs.size(); ++entry) {
            tables_.push_back(value(entry));
        }
    }

    void apply(Assignment& values) const {
        std::size_t input = inputs_.size();
        std::size_t table = tables_.size();
        for (std::size_t number = steps_.size(); number-- > 0;) {
            const Step step = steps_[number];
            std::size_t entry = 0;
            for (std::uint32_t left = step.inputs; left > 0; --left) {
                entry = 2 * entry + (values.value(inputs_[--input]) ? 1 : 0);
            }
            table -= std::size_t{1} << step.inputs;
            values.make_true({step.var, !tables_[table + entry]});
        }
    }

private:
    struct Step {
        Var var = 0;
        std::uint32_t inputs = 0;
    };

    std::vector<Step> steps_;
    std::vector<Var> inputs_;
    std::vector<bool> tables_;
};

} // namespace ratchet
