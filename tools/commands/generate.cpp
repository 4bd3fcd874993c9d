#include "parsers/format_detection.hpp"
#include "parsers/limits.hpp"
#include "tools/commands/commands.hpp"
#include "tools/generate/families.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet::cli {

namespace {

constexpr const char* generate_usage = R"(Usage: ratchet generate FAMILY [options]

Writes an instance to standard output. The same command gives the same bytes on every platform.
The defaults are in brackets.

  FAMILY       --format   --size               --constraints           --width
  pigeonhole   cnf, opb   holes (8)
  urquhart     cnf        vertices a side (6)
  queens       cnf, opb   queens (8)
  random-ksat  cnf        variables (100)      clauses (threshold)     k (3)
  knapsack     opb        items (20)           capacities (1)
  set-cover    opb        sets (50)            elements (2 per set)    sets with each element (4)
  max-cut      wcnf       vertices (20)        edges (3 per vertex)
  formula      formula    variables (20)       conjuncts (2 per var.)  variables in each (6)
  equality     formula    constants (10)       clauses (20 per const.) equations in each (3)
)";

// With these, every instance is within what the readers take.
constexpr std::uint64_t largest_board = 1000;
constexpr std::uint64_t largest_size = 10'000'000;
constexpr std::uint64_t most_constraints = 100'000'000;

/// What the command line says.
struct Order {
    std::string family;
    std::optional<Format> format;
    std::optional<std::uint64_t> size;
    std::optional<std::uint64_t> constraints;
    std::optional<std::uint64_t> width;
    std::uint64_t seed = 0;
};

struct Family {
    std::string_view name;
    void (*write)(const Shape&, InstanceWriter&);
    Format format;
    bool also_opb;
    std::uint64_t largest_size;
    std::uint64_t default_size;
    /// 0 if the family takes no --width.
    std::uint64_t default_width;
    /// Null if the family takes no --constraints. Absent if there is no default for this shape.
    std::optional<std::uint64_t> (*default_constraints)(const Shape&);
};

std::uint64_t pairs_of(std::uint64_t count) {
    return count * (count - 1) / 2;
}

/// Where about half of all large instances are satisfiable.
std::optional<std::uint64_t> threshold_clauses(const Shape& shape) {
    constexpr std::uint32_t least_width = 2;
    constexpr std::array<std::uint64_t, 6> per_hundred_variables{100, 426, 993, 2112, 4337, 8779};
    if (shape.width < least_width || shape.width >= least_width + per_hundred_variables.size()) {
        return std::nullopt;
    }
    return (per_hundred_variables[shape.width - least_width] * shape.size + 50) / 100;
}

std::optional<std::uint64_t> one_capacity(const Shape& /*shape*/) {
    return 1;
}

template <std::uint64_t factor> std::optional<std::uint64_t> in_proportion(const Shape& shape) {
    return factor * shape.size;
}

std::optional<std::uint64_t> three_edges_per_vertex(const Shape& shape) {
    return std::min(3 * std::uint64_t{shape.size}, pairs_of(shape.size));
}

constexpr std::array families{
    Family{"pigeonhole", write_pigeonhole, Format::cnf, true, largest_board, 8, 0, nullptr},
    Family{"urquhart", write_urquhart, Format::cnf, false, largest_size, 6, 0, nullptr},
    Family{"queens", write_queens, Format::cnf, true, largest_board, 8, 0, nullptr},
    Family{"random-ksat", write_random_ksat, Format::cnf, false, largest_size, 100, 3, threshold_clauses},
    Family{"knapsack", write_knapsack, Format::opb, false, largest_size, 20, 0, one_capacity},
    Family{"set-cover", write_set_cover, Format::opb, false, largest_size, 50, 4, in_proportion<2>},
    Family{"max-cut", write_max_cut, Format::wcnf, false, largest_size, 20, 0, three_edges_per_vertex},
    Family{"formula", write_formula, Format::formula, false, largest_size, 20, 6, in_proportion<2>},
    Family{"equality", write_equality, Format::formula, false, largest_size, 10, 3, in_proportion<20>},
};

constexpr auto formats = std::to_array<Choice<Format>>({
    {"cnf", Format::cnf},
    {"opb", Format::opb},
    {"wcnf", Format::wcnf},
    {"formula", Format::formula},
});

const Family& find_family(std::string_view name, const ArgumentParser& parser) {
    std::string names;
    for (const Family& family : families) {
        if (family.name == name) {
            return family;
        }
        names += fmt::format("{}{}", names.empty() ? "" : ", ", family.name);
    }
    parser.refuse(fmt::format("there is no family '{}'; there are {}", name, names));
}

Format choose_format(const Family& family, const Order& order, const ArgumentParser& parser) {
    const Format format = order.format.value_or(family.format);
    if (format != family.format && !(family.also_opb && format == Format::opb)) {
        parser.refuse(fmt::format("{} is written as {}{}, not {}", family.name, name_of(family.format),
                                  family.also_opb ? " or opb" : "", name_of(format)));
    }
    return format;
}

std::uint64_t constraint_limit(const Family& family, const Shape& shape) {
    if (family.write == write_max_cut) {
        return std::min(most_constraints, pairs_of(shape.size));
    }
    if (family.format == Format::formula) {
        // An equation has at most three subterms of its own, and a clause one more.
        return limits::variables / 2 / (4 * std::uint64_t{shape.width});
    }
    // Without a width, each constraint has every variable. So has an objective.
    const std::uint64_t terms_each = shape.width > 0 ? shape.width : shape.size;
    return std::min(most_constraints, (limits::entries - shape.size) / terms_each);
}

Shape choose_shape(const Family& family, const Order& order, const ArgumentParser& parser) {
    const auto at_most = [&](std::string_view option, std::uint64_t value, std::uint64_t most) {
        if (value > most) {
            parser.refuse(fmt::format("--{} is {}, but this {} takes at most {}", option, value, family.name, most));
        }
        return static_cast<std::uint32_t>(value);
    };
    if (order.width && family.default_width == 0) {
        parser.refuse(fmt::format("{} takes no --width", family.name));
    }
    if (order.constraints && family.default_constraints == nullptr) {
        parser.refuse(fmt::format("{} takes no --constraints", family.name));
    }

    Shape shape{.seed = order.seed};
    shape.size = at_most("size", order.size.value_or(family.default_size), family.largest_size);
    shape.width = at_most("width", order.width.value_or(family.default_width), shape.size);
    if (family.default_constraints != nullptr) {
        const auto constraints = order.constraints ? order.constraints : family.default_constraints(shape);
        if (!constraints) {
            parser.refuse(fmt::format("--width {} needs --constraints", shape.width));
        }
        shape.constraints = at_most("constraints", *constraints, constraint_limit(family, shape));
    }
    return shape;
}

/// The command that writes the instance again, whatever the defaults.
std::string full_command(const Family& family, const Shape& shape, Format format) {
    std::string command = fmt::format("ratchet generate {} --size {}", family.name, shape.size);
    if (shape.constraints > 0) {
        command += fmt::format(" --constraints {}", shape.constraints);
    }
    if (shape.width > 0) {
        command += fmt::format(" --width {}", shape.width);
    }
    return command + fmt::format(" --seed {} --format {}", shape.seed, name_of(format));
}

} // namespace

ExitCode generate(Arguments arguments) {
    Order order;
    ArgumentParser parser("generate", generate_usage);
    parser.operand("FAMILY", order.family);
    parser.whole_number("size", "N", "How large", 1, [&](std::uint64_t size) { order.size = size; });
    parser.whole_number("constraints", "N", "How many constraints", 1,
                        [&](std::uint64_t count) { order.constraints = count; });
    parser.whole_number("width", "N", "Literals in each constraint", 1,
                        [&](std::uint64_t width) { order.width = width; });
    parser.whole_number("seed", "N", "Seed of the random choices (0 by default)", 0,
                        [&](std::uint64_t seed) { order.seed = seed; });
    parser.choice("format", "What to write (the family's first by default)", formats, order.format);
    if (!parser.parse(arguments)) {
        return ExitCode::success;
    }

    const Family& family = find_family(order.family, parser);
    const Format format = choose_format(family, order, parser);
    const Shape shape = choose_shape(family, order, parser);
    Output output;
    InstanceWriter writer(output, format, full_command(family, shape, format));
    family.write(shape, writer);
    output.flush();
    return ExitCode::success;
}

} // namespace ratchet::cli
