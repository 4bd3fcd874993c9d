#pragma once

#include "encodings/sum_encoding.hpp"
#include "tools/options/argument_parser.hpp"

#include <optional>

namespace ratchet::cli {

/// --encoding, which is absent for `auto`
void add_encoding_option(ArgumentParser& parser, std::optional<SumEncoding>& encoding);
/// --bound-encoding, which is absent for `native`
void add_bound_encoding_option(ArgumentParser& parser, std::optional<SumEncoding>& encoding);

} // namespace ratchet::cli
