#pragma once

#include "tools/compare/plan/contender.hpp"
#include "tools/compare/plan/instances.hpp"
#include "tools/compare/store/record.hpp"

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace ratchet::cli::comparing {

/// One run, by its indices in the plan.
struct Task {
    std::uint32_t instance = 0;
    std::uint32_t contender = 0;
    std::uint32_t seed = 0;
};

/// One of `count` parts of a plan, numbered from 1.
struct Shard {
    std::uint64_t number = 1;
    std::uint64_t count = 1;
};

/// Every contender on every instance with every seed.
struct Plan {
    std::vector<Instance> instances;
    std::vector<Contender> contenders;
    std::uint32_t seeds = 1;
    RunLimits limits;
    std::uint64_t jobs = 1;
    /// Absent for the whole.
    std::optional<Shard> shard;
    std::string machine;
    /// For the results and the logs. Absent if nothing is to be stored.
    std::optional<std::string> folder;

    /// A seed at a time and an instance at a time, so that an interrupted comparison is still fair.
    /// All contenders meet on one machine, so a shard has all or none.
    [[nodiscard]] std::vector<Task> tasks() const;
    /// A record that says which run it is, and nothing yet of its outcome.
    [[nodiscard]] Record blank_record(Task task) const;
};

/// How far the stored runs take a plan.
struct Coverage {
    /// The latest record of each planned run that has one.
    std::vector<Record> records;
    std::vector<Task> pending;
    /// What the user should know before relying on the stored runs.
    std::vector<std::string> notes;
};

/// Throws std::runtime_error if a stored run had other limits, or another command under the same name.
void require_compatible(const Plan& plan, const std::vector<Record>& stored, const std::string& file);
[[nodiscard]] Coverage cover(const Plan& plan, const std::vector<Record>& stored);

} // namespace ratchet::cli::comparing
