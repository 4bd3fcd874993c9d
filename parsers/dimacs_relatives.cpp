#include "parsers/dimacs_relatives.hpp"

#include <fmt/core.h>

#include <array>
#include <string>
#include <string_view>

namespace ratchet {

namespace {

struct Relative {
    std::string_view header;
    /// What its own lines start with, and whether a number may be glued to that.
    std::string_view mark;
    bool is_glued;
    std::string_view name;
};

constexpr auto relatives = std::to_array<Relative>({
    {"xnf", "x", true, "CNF with XOR lines"},
    {"inccnf", "", false, "iCNF (incremental CNF)"},
    {"icnf", "", false, "iCNF (incremental CNF)"},
    {"knf", "k", false, "KNF (CNF with cardinality lines)"},
    {"wknf", "", false, "KNF (CNF with cardinality lines)"},
    {"gcnf", "{", true, "GCNF (CNF in groups)"},
    {"mcnf", "o", true, "MCNF (multi-objective MaxSAT)"},
    {"", "e", false, "QDIMACS (quantified CNF)"},
    {"", "a", false, "iCNF (incremental CNF) or QDIMACS (quantified CNF)"},
});

[[noreturn]] void refuse_relative(const Scanner& in, const Relative& relative) {
    in.fail(fmt::format("this is {}, which Ratchet does not read; found {}", relative.name, in.found()));
}

bool starts_with_integer(std::string_view word) {
    word.remove_prefix(word.starts_with('-') ? 1 : 0);
    return !word.empty() && is_digit(word.front());
}

} // namespace

void refuse_foreign_header(const Scanner& in) {
    const std::string word = lower_case(in.word());
    for (const Relative& relative : relatives) {
        if (!word.empty() && word == relative.header) {
            refuse_relative(in, relative);
        }
    }
}

void refuse_foreign_line(const Scanner& in) {
    std::string_view rest = in.ahead();
    const std::string first = lower_case(take_word(rest));
    const std::string_view second = take_word(rest);
    for (const Relative& relative : relatives) {
        if (relative.mark.empty() || !first.starts_with(relative.mark) || !starts_with_integer(second)) {
            continue;
        }
        if (first == relative.mark || (relative.is_glued && starts_with_integer(std::string_view(first).substr(1)))) {
            refuse_relative(in, relative);
        }
    }
}

} // namespace ratchet
