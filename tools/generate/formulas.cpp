#include "core/util/random.hpp"
#include "tools/generate/families.hpp"

#include <fmt/core.h>

#include <array>

namespace ratchet::cli {

namespace {

/// The first is the one at the top, so that a conjunct holds about three times in four.
constexpr std::array connectives{" \\/ ", " /\\ ", " => ", " <=> ", " xor "};

/// The leaves are split at random, so the recursion is as shallow as a random search tree.
void add_tree(std::uint32_t leaves, bool is_top, const Shape& shape, Random& random, std::string& text) {
    text += !is_top && random.coin() ? "~" : "";
    if (leaves == 1) {
        text += fmt::format("x{}", 1 + random.below(shape.size));
        return;
    }
    const std::uint32_t left = 1 + random.below(leaves - 1);
    text += is_top ? "" : "(";
    add_tree(left, false, shape, random, text);
    text += connectives[is_top ? 0 : random.below(connectives.size())];
    add_tree(leaves - left, false, shape, random, text);
    text += is_top ? "" : ")";
}

std::string random_term(const Shape& shape, Random& random) {
    const std::uint32_t kind = random.below(8);
    const std::uint32_t first = 1 + random.below(shape.size);
    if (kind == 0) {
        return fmt::format("g(a{}, a{})", first, 1 + random.below(shape.size));
    }
    return kind < 3 ? fmt::format("f(a{})", first) : fmt::format("a{}", first);
}

} // namespace

void write_formula(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    writer.header(shape.size, shape.constraints);
    for (std::uint32_t count = 0; count < shape.constraints; ++count) {
        std::string text;
        add_tree(shape.width, true, shape, random, text);
        writer.conjunct(text);
    }
}

void write_equality(const Shape& shape, InstanceWriter& writer) {
    Random random(shape.seed);
    writer.header(shape.size, shape.constraints);
    for (std::uint32_t count = 0; count < shape.constraints; ++count) {
        std::string text;
        for (std::uint32_t place = 0; place < shape.width; ++place) {
            const std::string left = random_term(shape, random);
            std::string right = random_term(shape, random);
            while (right == left) {
                right = random_term(shape, random);
            }
            text += fmt::format("{}{} {} {}", place > 0 ? " \\/ " : "", left, random.coin() ? "=" : "!=", right);
        }
        writer.conjunct(text);
    }
}

} // namespace ratchet::cli
