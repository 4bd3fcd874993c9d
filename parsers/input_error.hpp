#pragma once

#include <stdexcept>

namespace ratchet {

/// Why a file was refused. `what()` is the whole message: `FILE:LINE:COLUMN: what is wrong`, or
/// `FILE: what is wrong` if the file cannot be opened.
class InputError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

} // namespace ratchet
