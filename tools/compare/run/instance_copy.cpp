#include "tools/compare/run/instance_copy.hpp"

#include "api/problem_file.hpp"
#include "parsers/format_detection.hpp"
#include "parsers/input_error.hpp"
#include "parsers/read.hpp"
#include "parsers/text/archive.hpp"
#include "tools/compare/run/judge.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstdlib>
#include <filesystem>
#include <map>

namespace ratchet::cli::comparing {

namespace {

namespace fs = std::filesystem;

/// Keeps the format's extension, which many solvers go by.
fs::path name_of_copy(const fs::path& instance) {
    return plain_name(unpacked_name(instance.filename().string()));
}

Format competition_format(const Problem& problem) {
    if (is_program(problem.format)) {
        return Format::opb;
    }
    if (problem.format == Format::formula) {
        return problem.optimises() ? Format::wcnf : Format::cnf;
    }
    return problem.format;
}

/// A conversion keeps `~x` in the objective, so that its costs are the source's. Linear OPB has no such term.
void remove_negations_from_objective(Conversion& conversion) {
    Problem& problem = conversion.problem;
    if (!problem.objective) {
        return;
    }
    std::map<Var, Integer> coefficients;
    for (const auto& [coefficient, factors] : problem.terms(problem.objective->terms)) {
        const Lit lit = problem.literals(factors).front();
        coefficients[lit.var()] += lit.negated() ? -coefficient : coefficient;
        conversion.offset += lit.negated() ? coefficient : Integer();
    }
    problem.objective->terms.size = static_cast<std::uint32_t>(coefficients.size());
    std::uint32_t place = problem.objective->terms.begin;
    for (const auto& [var, coefficient] : coefficients) {
        problem.term_pool[place++] = {coefficient, problem.store(std::array{Lit::positive(var)})};
    }
}

Descriptor nameless_copy(const std::string& path) {
    const std::string name = path + ".kept";
    fs::copy_file(path, name);
    Descriptor copy = open_descriptor(name, O_RDONLY);
    fs::remove(name);
    return copy;
}

} // namespace

Problem ConvertedCopy::problem() const {
    return read_problem_file(fmt::format("/proc/self/fd/{}", file.number()), format).problem;
}

void ConvertedCopy::translate_back(Record& record) const {
    const auto translate = [&](Decimal& cost) {
        const Decimal units = cost + offset;
        cost = Decimal(negated ? -units.units() : units.units(), units.places() + cost_places);
    };
    if (record.cost) {
        translate(*record.cost);
    }
    for (Improvement& point : record.trace) {
        translate(point.cost);
    }
    if (negated && record.goal == Goal::minimise) {
        record.goal = Goal::maximise;
    }
}

InstanceCopy::InstanceCopy() : folder_(fs::absolute(fs::temp_directory_path()) / "ratchet-compare-XXXXXX") {
    if (mkdtemp(folder_.data()) == nullptr) {
        fail_to("make the temporary folder " + folder_);
    }
}

InstanceCopy::~InstanceCopy() {
    std::error_code ignored;
    fs::remove_all(folder_, ignored);
}

std::string InstanceCopy::decompress(const std::string& instance, const Lifeline& lifeline) const {
    std::string path = folder_ / name_of_copy(instance);
    const Descriptor copy = open_descriptor(path, O_WRONLY | O_CREAT | O_EXCL);
    try {
        const std::unique_ptr<ByteSource> source = decompressed(open_file(instance));
        std::string block(std::size_t{1} << 16U, '\0');
        while (const std::size_t size = source->read(block)) {
            write_all(copy, std::string_view(block).substr(0, size), path);
            lifeline.check();
        }
    } catch (const SourceError& error) {
        throw InputError(instance + ": " + error.what());
    }
    return path;
}

ConvertedCopy InstanceCopy::convert(const std::string& instance, Dialect dialect, const Lifeline& lifeline) const {
    const Problem source = read_checkable_problem(instance, [&] { lifeline.check(); });
    const Format format = competition_format(source);
    const WcnfDialect wcnf = dialect == Dialect::strict ? WcnfDialect::top_weight : WcnfDialect::hard_marks;
    Conversion conversion;
    try {
        conversion = ratchet::convert(source, {.format = format, .dialect = wcnf});
    } catch (const std::runtime_error& error) {
        throw InputError(instance + ": " + error.what());
    }
    if (conversion.stated_range) {
        throw InputError(instance + ": an integer has no bound, so no OPB file has the same solutions");
    }
    remove_negations_from_objective(conversion);
    lifeline.check();
    const std::string path = folder_ / name_of_copy(instance).replace_extension(name_of(format));
    write_problem_file(path, source, conversion, wcnf);
    return {path, nameless_copy(path), format, conversion.offset, conversion.negated, source.cost_places};
}

} // namespace ratchet::cli::comparing
