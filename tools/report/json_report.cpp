#include "tools/report/json_report.hpp"

#include "tools/process/escape.hpp"

#include <fmt/core.h>

namespace ratchet::cli {

namespace {

std::string to_json(const std::optional<Integer>& number) {
    return number ? number->to_string() : "null";
}

std::string to_json(std::optional<double> seconds) {
    return seconds ? fmt::format("{:.6f}", *seconds) : "null";
}

std::string_view to_json(Status status) {
    switch (status) {
    case Status::optimal:
        return R"("optimal")";
    case Status::unsatisfiable:
        return R"("unsatisfiable")";
    case Status::satisfiable:
        return R"("satisfiable")";
    case Status::unknown:
        break;
    }
    return R"("unknown")";
}

std::string_view to_json(std::optional<StopReason> reason) {
    if (!reason) {
        return "null";
    }
    switch (*reason) {
    case StopReason::time_limit:
        return R"("time_limit")";
    case StopReason::memory_limit:
        return R"("memory_limit")";
    case StopReason::out_of_memory:
        return R"("out_of_memory")";
    case StopReason::signal:
        break;
    }
    return R"("signal")";
}

} // namespace

void JsonReport::on_input(std::string_view /*path*/, const ReadResult& input, const Standing& /*standing*/) {
    for (const std::string& note : input.notes) {
        notes_ += (notes_.empty() ? "" : ", ") + json_string(note);
    }
}

void JsonReport::finish(const Standing& standing) {
    // The optimum lies between the bounds in either direction, so under `max:` the cost is the lower one.
    const std::string cost = to_json(standing.cost());
    const std::string bound = to_json(standing.progress.bound);
    const bool maximises = standing.problem != nullptr && standing.problem->maximises();
    output_.write(fmt::format(R"({{"status": {}, "cost": {}, "lower_bound": {}, "upper_bound": {}, )",
                              to_json(standing.status), cost, maximises ? cost : bound, maximises ? bound : cost));
    output_.write(fmt::format(R"("stopped_by": {}, "notes": [{}], )", to_json(standing.stopped_by), notes_));
    write_statistics(standing);

    output_.write(R"(, "model": )");
    if (!standing.best) {
        output_.write("null");
    } else if (standing.problem->format == Format::cnf || standing.problem->format == Format::wcnf) {
        write_numbered_model(*standing.problem, standing.best->values);
    } else {
        write_named_model(*standing.problem, standing.best->values);
    }
    output_.write("}\n");
    output_.flush();
}

void JsonReport::write_statistics(const Standing& standing) {
    output_.write(fmt::format(
        R"("statistics": {{"seconds": {:.6f}, "seconds_to_read": {}, "seconds_to_best": {}, "seconds_to_prove": {})",
        standing.seconds, to_json(standing.seconds_to_read), to_json(standing.seconds_to_best),
        to_json(standing.seconds_to_prove)));
    for (const Counter& counter : standing.progress.counters) {
        output_.write(fmt::format(", {}: {}", json_string(counter.name), counter.value));
    }
    output_.write("}");
}

void JsonReport::write_named_model(const Problem& problem, const Assignment& values) {
    output_.write("{");
    for (Var var = 0; var < problem.variable_count; ++var) {
        output_.write(var == 0 ? "" : ", ");
        output_.write(json_string(problem.names[var]));
        output_.write(values.value(var) ? ": true" : ": false");
    }
    output_.write("}");
}

void JsonReport::write_numbered_model(const Problem& problem, const Assignment& values) {
    output_.write("[");
    Var next = 0;
    for (std::int64_t number = 1; number <= problem.last_number; ++number) {
        const bool mentioned = next < problem.variable_count && problem.numbers[next] == number;
        const bool value = mentioned && values.value(next);
        next += mentioned ? 1 : 0;
        output_.write(number == 1 ? "" : ", ");
        output_.write(std::to_string(value ? number : -number));
    }
    output_.write("]");
}

} // namespace ratchet::cli
