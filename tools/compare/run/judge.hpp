#pragma once

#include "core/model/problem.hpp"
#include "parsers/text/byte_source.hpp"
#include "tools/compare/run/supervisor.hpp"
#include "tools/compare/store/record.hpp"

namespace ratchet::cli::comparing {

/// Throws InputError unless the file states a problem whose answers can be checked.
[[nodiscard]] Problem read_checkable_problem(const std::string& path, const Heartbeat& heartbeat = {});

/// Fills in the record's goal, status, cost and fault, by pricing the model that the run printed.
void judge_answer(const Problem& problem, const Execution& execution, Record& record);

/// Fills in the rest of a judged record. Ratchet's own clock is finer than the arrival of its lines, but
/// a peer's comments could mean anything.
void take_measurements(const Execution& execution, bool is_peer, Record& record);

} // namespace ratchet::cli::comparing
