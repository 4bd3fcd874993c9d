#include "encodings/totalizer.hpp"

#include <algorithm>

namespace ratchet {

Totalizer::Totalizer(std::span<const Lit> inputs) : input_count_(inputs.size()) {
    for (const Lit input : inputs) {
        nodes_.push_back({.outputs = {input}});
    }
    for (std::size_t left = 0; left + 1 < nodes_.size(); left += 2) {
        nodes_.push_back({.left = left, .right = left + 1, .outputs = {}});
    }
}

Lit Totalizer::more_than(std::size_t count, ClauseSink& sink) {
    for (std::size_t index = input_count_; nodes_.back().outputs.size() <= count; ++index) {
        if (!extend(nodes_[index], count + 1, sink)) {
            return {};
        }
    }
    return nodes_.back().outputs[count];
}

bool Totalizer::at_most(const Integer& bound, ClauseSink& sink) {
    const Lit too_many = more_than(static_cast<std::size_t>(bound.to_int64()), sink);
    if (too_many.exists()) {
        sink.add({~too_many});
    }
    return too_many.exists();
}

bool Totalizer::extend(Node& node, std::size_t limit, ClauseSink& sink) {
    const std::vector<Lit>& left = nodes_[node.left].outputs;
    const std::vector<Lit>& right = nodes_[node.right].outputs;
    const auto fewer_than = [](const std::vector<Lit>& outputs, std::size_t count) {
        return count == 0 ? Lit() : ~outputs[count - 1];
    };
    for (std::size_t count = node.outputs.size() + 1; count <= std::min(limit, left.size() + right.size()); ++count) {
        const std::size_t least = count - std::min(count, right.size());
        const std::size_t most = std::min(count, left.size());
        if (!sink.affords(most - least + 1)) {
            return false;
        }
        node.outputs.push_back(sink.add_variable());
        for (std::size_t on_left = least; on_left <= most; ++on_left) {
            sink.add({fewer_than(left, on_left), fewer_than(right, count - on_left), node.outputs.back()});
        }
    }
    return true;
}

} // namespace ratchet
