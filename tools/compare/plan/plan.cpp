#include "tools/compare/plan/plan.hpp"

#include "parsers/output/escape.hpp"
#include "tools/report/summary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>
#include <stdexcept>
#include <tuple>

namespace ratchet::cli::comparing {

namespace {

using RunKey = std::tuple<std::string, std::string, std::uint64_t>;

RunKey key_of(const Record& record) {
    return {record.instance, record.solver, record.seed};
}

std::string as_options(const RunLimits& limits) {
    return fmt::format("--time-limit {} --memory-limit {}", limits.seconds, limits.megabytes);
}

void note_other_builds(const Plan& plan, Coverage& coverage) {
    for (const Contender& contender : plan.contenders) {
        const auto count = std::count_if(coverage.records.begin(), coverage.records.end(), [&](const Record& record) {
            return record.solver == contender.name && record.build != contender.build;
        });
        if (count > 0) {
            coverage.notes.push_back(fmt::format("another build of {} made {}; to time this one, give another --out",
                                                 contender.name,
                                                 count_of(static_cast<std::size_t>(count), "stored run")));
        }
    }
}

} // namespace

std::vector<Task> Plan::tasks() const {
    const Shard part = shard.value_or(Shard());
    std::vector<Task> list;
    for (std::uint64_t place = part.number - 1; place < seeds * instances.size(); place += part.count) {
        for (std::uint32_t contender = 0; contender < contenders.size(); ++contender) {
            list.push_back({static_cast<std::uint32_t>(place % instances.size()), contender,
                            static_cast<std::uint32_t>(place / instances.size())});
        }
    }
    return list;
}

Record Plan::blank_record(Task task) const {
    const Contender& contender = contenders[task.contender];
    Record record;
    record.instance = stored_name(instances[task.instance].path);
    record.fingerprint = instances[task.instance].fingerprint;
    record.solver = contender.name;
    record.command = contender.description();
    record.build = contender.build;
    record.seed = task.seed;
    record.limits = limits;
    record.jobs = jobs;
    record.machine = machine;
    return record;
}

void require_compatible(const Plan& plan, const std::vector<Record>& stored, const std::string& file) {
    for (const Record& record : stored) {
        if (record.limits != plan.limits) {
            throw std::runtime_error(
                fmt::format("{} holds runs made with {}, not {}; give those limits or another --out", printable(file),
                            as_options(record.limits), as_options(plan.limits)));
        }
        for (const Contender& contender : plan.contenders) {
            if (contender.name == record.solver && contender.description() != record.command) {
                throw std::runtime_error(
                    fmt::format("{} holds runs in which {} is '{}', not '{}'; give another name or another --out",
                                printable(file), record.solver, record.command, contender.description()));
            }
        }
    }
}

Coverage cover(const Plan& plan, const std::vector<Record>& stored) {
    std::map<RunKey, std::vector<const Record*>> history;
    for (const Record& record : stored) {
        history[key_of(record)].push_back(&record);
    }
    Coverage coverage;
    std::set<std::string> changed;
    const auto look_up = [&](Task task) {
        const Record wanted = plan.blank_record(task);
        const std::vector<const Record*>& runs = history[key_of(wanted)];
        const auto latest = std::find_if(runs.rbegin(), runs.rend(), [&](const Record* record) {
            return record->fingerprint == wanted.fingerprint || record->fingerprint == changed_fingerprint;
        });
        if (latest != runs.rend()) {
            coverage.records.push_back(**latest);
        }
        if (latest == runs.rend() || (*latest)->fingerprint == changed_fingerprint) {
            coverage.pending.push_back(task);
            if (!runs.empty() && changed.insert(wanted.instance).second) {
                coverage.notes.push_back(wanted.instance + " has changed, so its runs are made again");
            }
        }
    };
    for (const Task task : plan.tasks()) {
        look_up(task);
    }
    note_other_builds(plan, coverage);
    return coverage;
}

} // namespace ratchet::cli::comparing
