#include "tools/compare/run/scheduler.hpp"

#include "tools/compare/run/process_tree.hpp"
#include "tools/compare/run/signal_watch.hpp"
#include "tools/compare/run/worker.hpp"
#include "tools/compare/store/record_line.hpp"

#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <stdexcept>

namespace ratchet::cli::comparing {

namespace {

constexpr int tick_milliseconds = 1000;

struct Worker {
    pid_t id = 0;
    Task task;
    Descriptor pipe;
    std::string text;
};

bool exited_with(int wait_status, WorkerExit code) {
    return WIFEXITED(wait_status) && WEXITSTATUS(wait_status) == static_cast<int>(code);
}

class Pool {
public:
    explicit Pool(const Plan& plan) : plan_(plan) {}
    Pool(const Pool&) = delete;
    Pool& operator=(const Pool&) = delete;
    ~Pool() {
        for (Worker& worker : workers_) {
            worker.pipe.close();
            kill(worker.id, SIGTERM);
        }
        for (const Worker& worker : workers_) {
            waitpid(worker.id, nullptr, 0);
        }
    }

    [[nodiscard]] std::size_t size() const { return workers_.size(); }

    void start(Task task) {
        Pipe pipe;
        const pid_t id = fork();
        if (id < 0) {
            fail_to("start a process");
        }
        if (id == 0) {
            // A pipe breaks only once its last reader is gone.
            pipe.reader.close();
            for (Worker& sibling : workers_) {
                sibling.pipe.close();
            }
            work(plan_, task, pipe.writer);
        }
        workers_.push_back({id, task, std::move(pipe.reader), ""});
    }

    void wait_for_news(const SignalWatch& signals) {
        std::vector<pollfd> sources{{signals.descriptor(), POLLIN, 0}};
        for (const Worker& worker : workers_) {
            sources.push_back({worker.pipe.number(), POLLIN, 0});
        }
        poll(sources.data(), sources.size(), tick_milliseconds);
    }

    /// Passes on the records of the workers that have ended. False if one was told to stop.
    bool collect(const RunObserver& observer) {
        for (std::size_t index = 0; index < workers_.size();) {
            workers_[index].text += read_block(workers_[index].pipe);
            if (workers_[index].pipe.number() >= 0) {
                ++index;
                continue;
            }
            const Worker worker = std::move(workers_[index]);
            workers_.erase(workers_.begin() + static_cast<std::ptrdiff_t>(index));
            int status = 0;
            waitpid(worker.id, &status, 0);
            if (exited_with(status, WorkerExit::abandoned) || (WIFSIGNALED(status) && WTERMSIG(status) == SIGTERM)) {
                return false;
            }
            observer.on_record(record_of(worker, status));
        }
        return true;
    }

private:
    [[nodiscard]] Record record_of(const Worker& worker, int wait_status) const {
        if (exited_with(wait_status, WorkerExit::done)) {
            return from_line(worker.text);
        }
        if (exited_with(wait_status, WorkerExit::failed)) {
            throw std::runtime_error(worker.text);
        }
        for (const pid_t orphan : members_of_session(worker.id)) {
            kill(orphan, SIGKILL);
        }
        Record record = plan_.blank_record(worker.task);
        record.ending = Ending::crashed;
        record.detail = "the process that watched the run ended with " + describe_exit(wait_status);
        return record;
    }

    const Plan& plan_;
    std::vector<Worker> workers_;
};

} // namespace

int run_tasks(const Plan& plan, const std::vector<Task>& tasks, const RunObserver& observer) {
    return_free_memory();
    SignalWatch signals;
    Pool pool(plan);
    for (std::size_t next = 0; next < tasks.size() || pool.size() > 0;) {
        while (next < tasks.size() && pool.size() < plan.jobs) {
            pool.start(tasks[next++]);
        }
        observer.on_tick();
        pool.wait_for_news(signals);
        if (const int number = signals.stop_signal()) {
            return number;
        }
        if (!pool.collect(observer)) {
            return SIGTERM;
        }
    }
    return 0;
}

} // namespace ratchet::cli::comparing
