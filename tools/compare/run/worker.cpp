#include "tools/compare/run/worker.hpp"

#include "parsers/output/escape.hpp"
#include "tools/compare/run/instance_copy.hpp"
#include "tools/compare/run/judge.hpp"
#include "tools/compare/run/process_tree.hpp"
#include "tools/compare/run/run_log.hpp"
#include "tools/compare/store/record_line.hpp"

#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <new>

namespace ratchet::cli::comparing {

namespace {

/// Sets `converted` if a peer is given a converted copy.
Execution execute(const Plan& plan, Task task, const std::string& path, const Descriptor& pipe,
                  std::optional<ConvertedCopy>& converted) {
    const Contender& contender = plan.contenders[task.contender];
    SignalWatch signals;
    const Lifeline lifeline{pipe.number(), signals};
    Execution execution;
    if (contender.is_peer) {
        const InstanceCopy copy;
        if (contender.dialect != Dialect::as_it_is) {
            converted = copy.convert(path, contender.dialect, lifeline);
            return_free_memory();
        }
        const std::string file = converted ? converted->path : copy.decompress(path, lifeline);
        execution = supervise(contender.command(file, task.seed), plan.limits, lifeline);
    } else {
        execution = supervise(contender.command(path, task.seed), plan.limits, lifeline);
    }
    // Nothing is left to clean up, and reading the instance does not watch the lifeline.
    die_with_parent();
    lifeline.check();
    return execution;
}

void mark_unreadable(Record& record, std::string_view reason) {
    record.ending = Ending::unreadable;
    record.detail = printable(reason);
}

/// Nothing needs checking then, and the instance may be just too large to read.
bool ran_out_silently(const Execution& execution) {
    const Transcript& transcript = execution.transcript;
    return execution.ending == Ending::memory_limit && transcript.model_lines.empty() && transcript.trace.empty() &&
           (transcript.status_line.empty() || transcript.status_line == "s UNKNOWN\n");
}

Record make_run(const Plan& plan, Task task, const Descriptor& pipe) {
    const Instance& instance = plan.instances[task.instance];
    const std::string path = std::filesystem::absolute(instance.path);
    Record record = plan.blank_record(task);
    if (instance.fingerprint.empty()) {
        mark_unreadable(record, "this is not a regular file that may be read");
        return record;
    }
    try {
        // The instance is read only afterwards: a child's peak memory starts at its parent's size.
        std::optional<ConvertedCopy> converted;
        const Execution execution = execute(plan, task, path, pipe, converted);
        if (plan.folder) {
            record.log = keep_log(*plan.folder, record, execution);
        }
        if (!ran_out_silently(execution)) {
            judge_answer(converted ? converted->problem() : read_checkable_problem(path), execution, record);
        }
        take_measurements(execution, plan.contenders[task.contender].is_peer, record);
        if (converted) {
            converted->translate_back(record);
        }
    } catch (const InputError& error) {
        const std::string message = error.what();
        mark_unreadable(record, message.starts_with(path) ? instance.path + message.substr(path.size()) : message);
    } catch (const std::bad_alloc&) {
        mark_unreadable(record, "there is not enough memory to check the answer");
    }
    if (fingerprint_of(path) != instance.fingerprint) {
        record = plan.blank_record(task);
        record.fingerprint = changed_fingerprint;
        mark_unreadable(record, "the file changed during the comparison");
    }
    return record;
}

[[noreturn]] void leave(WorkerExit code, std::string_view text, const Descriptor& pipe) {
    try {
        write_all(pipe, text, "the command");
    } catch (const std::exception&) {
        code = WorkerExit::abandoned;
    }
    _exit(static_cast<int>(code));
}

} // namespace

void work(const Plan& plan, Task task, const Descriptor& pipe) {
    setsid();
    // This is how the command ends a worker, even if it ignores the signal itself.
    std::signal(SIGTERM, SIG_DFL);
    // `killall -9 ratchet` must leave someone to end a peer's subprocesses.
    rename_process("compare-worker");
    try {
        leave(WorkerExit::done, to_line(make_run(plan, task, pipe)), pipe);
    } catch (const Abandoned&) {
        leave(WorkerExit::abandoned, "", pipe);
    } catch (const std::exception& error) {
        leave(WorkerExit::failed, error.what(), pipe);
    }
}

} // namespace ratchet::cli::comparing
