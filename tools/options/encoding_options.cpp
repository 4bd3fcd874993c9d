#include "tools/options/encoding_options.hpp"

namespace ratchet::cli {

namespace {

constexpr auto encodings_or(std::string_view none) {
    return std::to_array<Choice<std::optional<SumEncoding>>>({
        {none, std::nullopt},
        {"totalizer", SumEncoding::totalizer},
        {"sorter", SumEncoding::sorter},
        {"bdd", SumEncoding::bdd},
        {"adder", SumEncoding::adder},
    });
}

} // namespace

void add_encoding_option(ArgumentParser& parser, std::optional<SumEncoding>& encoding) {
    parser.choice("encoding", "How a PB constraint becomes clauses", encodings_or("auto"), encoding);
}

void add_bound_encoding_option(ArgumentParser& parser, std::optional<SumEncoding>& encoding) {
    parser.choice("bound-encoding", "How black-box states its bound", encodings_or("native"), encoding);
}

} // namespace ratchet::cli
