// The totalizer (Bailleux and Boufkhad 2003) counts literals in unary up a balanced tree. It is incremental: outputs
// are made only as far as it has been asked to count (Martins, Joshi, Manquinho and Lynce 2014). Only upper bounds are
// wanted, so the clauses imply outputs from inputs and not the reverse. Propagation is arc consistent.

#include "encodings/totalizer.hpp"

#include <algorithm>

namespace ratchet {

Totalizer::Totalizer(std::span<const Lit> inputs) : inputs_(inputs.begin(), inputs.end()) {
    for (const Lit input : inputs) {
        nodes_.push_back({.outputs = {input}});
    }
    build(0, inputs.size());
}

/// Returns the node above these inputs.
std::size_t Totalizer::build(std::size_t first, std::size_t size) {
    if (size <= 1) {
        return first;
    }
    const std::size_t left = build(first, size / 2);
    const std::size_t right = build(first + size / 2, size - size / 2);
    nodes_.push_back({left, right, first, size, {}});
    return nodes_.size() - 1;
}

Lit Totalizer::more_than(std::size_t count, ClauseSink& sink) {
    for (std::size_t index = inputs_.size(); nodes_.back().outputs.size() <= count; ++index) {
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
        node.outputs.push_back(sink.add_output(std::span(inputs_).subspan(node.first, node.size), count));
        for (std::size_t on_left = least; on_left <= most; ++on_left) {
            sink.add({fewer_than(left, on_left), fewer_than(right, count - on_left), node.outputs.back()});
        }
    }
    return true;
}

} // namespace ratchet
