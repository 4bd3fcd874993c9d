#pragma once

#include "core/model/assignment.hpp"
#include "core/model/problem.hpp"

#include <functional>
#include <span>
#include <string>
#include <vector>

namespace ratchet {

// All take a problem with a graph, and one of its solutions.

/// Calls `visit` with each class of equal terms, spelled as in a formula. Both come in the order of first appearance.
void for_each_class(const Problem& problem, const Assignment& values,
                    const std::function<void(const std::vector<std::string>&)>& visit);

/// Calls `visit` with an SMT-LIB `define-fun` for each declared symbol.
void for_each_definition(const Problem& problem, const Assignment& values,
                         const std::function<void(const std::string&)>& visit);

/// The value of each node in SMT-LIB, as those definitions spell it.
[[nodiscard]] std::vector<std::string> smt_values(const Problem& problem, const Assignment& values,
                                                  std::span<const Lit> nodes);

} // namespace ratchet
