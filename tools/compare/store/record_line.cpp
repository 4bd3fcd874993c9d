#include "tools/compare/store/record_line.hpp"

#include "parsers/output/escape.hpp"

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include <algorithm>

namespace ratchet::cli::comparing {

namespace {

using Json = nlohmann::ordered_json;

/// Rises only when a key changes its meaning or goes; from_line must then still read every earlier version.
constexpr std::uint64_t format_version = 1;

template <class Value> Json or_null(const std::optional<Value>& value) {
    return value ? Json(*value) : Json();
}

/// Reads the values of one line, and names the key of a bad one.
class Fields {
public:
    explicit Fields(const Json& object) : object_(object) {}

    [[nodiscard]] bool has(const char* key) const { return object_.contains(key) && !object_[key].is_null(); }

    [[nodiscard]] std::string text(const char* key) const {
        return printable(at(key, &Json::is_string).get<std::string>());
    }
    [[nodiscard]] bool flag(const char* key) const { return at(key, &Json::is_boolean).get<bool>(); }
    [[nodiscard]] std::uint64_t count(const char* key) const {
        return at(key, &Json::is_number_unsigned).get<std::uint64_t>();
    }
    [[nodiscard]] double seconds(const char* key) const { return to_seconds(at(key, &Json::is_number), key); }
    [[nodiscard]] Decimal cost(const char* key) const { return to_cost(at(key, &Json::is_string), key); }

    template <class Enum, std::size_t size>
    [[nodiscard]] Enum word(const char* key, const std::array<std::string_view, size>& names) const {
        const auto name = std::find(names.begin(), names.end(), text(key));
        require(name != names.end(), key);
        return static_cast<Enum>(name - names.begin());
    }

    [[nodiscard]] std::vector<Improvement> trace(const char* key) const {
        std::vector<Improvement> points;
        for (const Json& point : at(key, &Json::is_array)) {
            require(point.is_array() && point.size() == 2 && point[0].is_number() && point[1].is_string(), key);
            points.push_back({to_seconds(point[0], key), to_cost(point[1], key)});
        }
        return points;
    }

private:
    static void require(bool good, const char* key) {
        if (!good) {
            throw std::runtime_error(fmt::format("\"{}\" is missing or has a bad value", key));
        }
    }
    static double to_seconds(const Json& value, const char* key) {
        require(value.get<double>() >= 0, key);
        return value.get<double>();
    }
    static Decimal to_cost(const Json& value, const char* key) {
        try {
            return Decimal::parse(value.get<std::string>());
        } catch (const std::invalid_argument&) {
            throw std::runtime_error(fmt::format("\"{}\" has a cost that is not a number", key));
        }
    }
    [[nodiscard]] const Json& at(const char* key, bool (Json::*has_type)() const noexcept) const {
        require(object_.contains(key) && (object_[key].*has_type)(), key);
        return object_[key];
    }

    const Json& object_;
};

} // namespace

std::string to_line(const Record& record) {
    Json line;
    line["version"] = format_version;
    line["instance"] = record.instance;
    line["fingerprint"] = record.fingerprint;
    line["solver"] = record.solver;
    line["command"] = record.command;
    line["build"] = record.build;
    line["seed"] = record.seed;
    line["time_limit"] = record.limits.seconds;
    line["memory_limit"] = record.limits.megabytes;
    line["jobs"] = record.jobs;
    line["goal"] = name_of(record.goal);
    line["status"] = name_of(record.status);
    line["ending"] = name_of(record.ending);
    line["detail"] = record.detail;
    line["fault"] = record.fault;
    line["valid_model"] = record.valid_model;
    line["cost"] = record.cost ? Json(record.cost->to_string()) : Json();
    line["seconds"] = record.seconds;
    line["seconds_to_best"] = or_null(record.seconds_to_best);
    line["seconds_to_prove"] = or_null(record.seconds_to_prove);
    line["solutions"] = record.solutions;
    line["conflicts"] = or_null(record.conflicts);
    line["peak_bytes"] = record.peak_bytes;
    Json& trace = line["trace"] = Json::array();
    for (const Improvement& point : record.trace) {
        trace.push_back(Json::array({point.seconds, point.cost.to_string()}));
    }
    line["cpu_seconds"] = or_null(record.cpu_seconds);
    line["machine"] = record.machine;
    line["log"] = record.log;
    return line.dump() + '\n';
}

Record from_line(std::string_view line) {
    const Json object = Json::parse(line, nullptr, false);
    if (!object.is_object()) {
        throw BrokenLine("this line is not a JSON object");
    }
    const Fields fields(object);
    if (const std::uint64_t version = fields.count("version"); version > format_version) {
        throw std::runtime_error(fmt::format("these results have format version {}, and this release reads up to "
                                             "version {}; open them with a newer Ratchet",
                                             version, format_version));
    }
    Record record;
    record.instance = fields.text("instance");
    record.fingerprint = fields.text("fingerprint");
    record.solver = fields.text("solver");
    record.command = fields.text("command");
    record.build = fields.text("build");
    record.seed = fields.count("seed");
    record.limits = {fields.seconds("time_limit"), fields.count("memory_limit")};
    record.jobs = fields.count("jobs");
    record.goal = fields.word<Goal>("goal", goal_names);
    record.status = fields.word<Claim>("status", claim_names);
    record.ending = fields.word<Ending>("ending", ending_names);
    record.detail = fields.text("detail");
    record.fault = fields.text("fault");
    record.valid_model = fields.flag("valid_model");
    if (fields.has("cost")) {
        record.cost = fields.cost("cost");
    }
    record.seconds = fields.seconds("seconds");
    if (fields.has("seconds_to_best")) {
        record.seconds_to_best = fields.seconds("seconds_to_best");
    }
    if (fields.has("seconds_to_prove")) {
        record.seconds_to_prove = fields.seconds("seconds_to_prove");
    }
    record.solutions = fields.count("solutions");
    if (fields.has("conflicts")) {
        record.conflicts = fields.count("conflicts");
    }
    record.peak_bytes = fields.count("peak_bytes");
    record.trace = fields.trace("trace");
    if (fields.has("cpu_seconds")) {
        record.cpu_seconds = fields.seconds("cpu_seconds");
    }
    record.machine = fields.has("machine") ? fields.text("machine") : "";
    record.log = fields.has("log") ? fields.text("log") : "";
    return record;
}

} // namespace ratchet::cli::comparing
