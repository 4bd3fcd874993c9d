#include "tools/generate/instance_writer.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

namespace ratchet::cli {

InstanceWriter::InstanceWriter(Output& output, Format format, std::string title)
    : output_(output), format_(format), title_(std::move(title)) {}

void InstanceWriter::header(std::uint64_t variables, std::uint64_t constraints) {
    if (format_ == Format::opb) {
        output_.write(fmt::format("* #variable= {} #constraint= {}\n* {}\n", variables, constraints, title_));
        return;
    }
    if (format_ == Format::formula) {
        output_.write(fmt::format("# {}\n", title_));
        return;
    }
    output_.comment(title_);
    if (format_ == Format::cnf) {
        output_.write(fmt::format("p cnf {} {}\n", variables, constraints));
    } else {
        // The top lies above the sum of the weights, so every clause is soft.
        output_.write(fmt::format("p wcnf {} {} {}\n", variables, constraints, constraints + 1));
    }
}

void InstanceWriter::clause(std::span<const Lit> literals) {
    if (format_ == Format::opb) {
        cardinality(1, literals, 1);
    } else {
        dimacs_literals(literals);
    }
}

void InstanceWriter::at_most_one(std::span<const Lit> literals) {
    if (format_ == Format::opb && literals.size() > 1) {
        cardinality(-1, literals, -1);
        return;
    }
    for (std::size_t first = 0; first < literals.size(); ++first) {
        for (const Lit second : literals.subspan(first + 1)) {
            dimacs_literals(std::array{~literals[first], ~second});
        }
    }
}

std::uint64_t InstanceWriter::at_most_one_count(std::uint64_t literals) const {
    return format_ == Format::opb && literals > 1 ? 1 : literals * (literals - 1) / 2;
}

void InstanceWriter::minimise(std::span<const std::int64_t> coefficients) {
    output_.write("min: ");
    sum(coefficients);
    output_.write(";\n");
}

void InstanceWriter::at_least(std::span<const std::int64_t> coefficients, std::int64_t bound) {
    sum(coefficients);
    output_.write(fmt::format(">= {} ;\n", bound));
}

void InstanceWriter::conjunct(std::string_view text) {
    output_.write(fmt::format("{}({})\n", std::exchange(has_conjunct_, true) ? "/\\ " : "   ", text));
}

void InstanceWriter::soft_clause(std::span<const Lit> literals) {
    output_.write("1 ");
    dimacs_literals(literals);
}

void InstanceWriter::dimacs_literals(std::span<const Lit> literals) {
    for (const Lit lit : literals) {
        output_.write(fmt::format("{}{} ", lit.negated() ? "-" : "", lit.var() + 1));
    }
    output_.write("0\n");
}

void InstanceWriter::sum(std::span<const std::int64_t> coefficients) {
    for (std::size_t var = 0; var < coefficients.size(); ++var) {
        output_.write(fmt::format("{:+} x{} ", coefficients[var], var + 1));
    }
}

void InstanceWriter::cardinality(int coefficient, std::span<const Lit> literals, std::int64_t bound) {
    for (const Lit lit : literals) {
        output_.write(fmt::format("{:+} {}x{} ", coefficient, lit.negated() ? "~" : "", lit.var() + 1));
    }
    output_.write(fmt::format(">= {} ;\n", bound));
}

} // namespace ratchet::cli
