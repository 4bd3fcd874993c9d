#pragma once

#include "tools/compare/plan/instances.hpp"
#include "tools/compare/store/record.hpp"

#include <map>
#include <optional>
#include <string>
#include <vector>

namespace ratchet::cli::comparing {

/// What the user's table says of an instance. With a cost, the status is optimal or satisfiable.
struct KnownAnswer {
    Claim status = Claim::unknown;
    std::optional<Decimal> cost;
    /// The cost has a point or an exponent, and so may have been printed from a floating-point number.
    bool is_approximate = false;
};

/// By Record::instance.
using KnownAnswers = std::map<std::string, KnownAnswer>;

/// Reads a table in the format of docs/compare.md, and keeps the rows that are about these instances.
/// Throws InputError if it is malformed, if it is about none of them, or if a row could be about several.
[[nodiscard]] KnownAnswers read_known_answers(const std::string& table, const std::vector<Instance>& instances);

} // namespace ratchet::cli::comparing
