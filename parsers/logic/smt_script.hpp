#pragma once

#include "core/model/literal.hpp"

#include <optional>
#include <string>
#include <vector>

namespace ratchet {

/// The responses that an SMT-LIB script is owed, in order.
struct SmtScript {
    struct Response {
        enum Kind {
            /// `text` is whole lines, which do not depend on the search.
            fixed,
            verdict,
            model,
            objectives,
            /// `text` is the keyword.
            info,
            /// `texts` spell the script's terms from `first_term` on.
            values,
        };

        Kind kind;
        std::string text{};
        std::vector<std::string> texts{};
        std::size_t first_term = 0;
    };

    std::vector<Response> responses;
    /// The nodes whose values are asked for.
    std::vector<Lit> terms;
    /// The soft assertions' `:id`, which may be empty. Absent if there are none.
    std::optional<std::string> objective;
};

} // namespace ratchet
