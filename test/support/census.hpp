#pragma once

#include "api/enumeration.hpp"

namespace ratchet::test {

inline Census census_of(const Problem& problem, const Options& options, const EnumerationRequest& request,
                        EnumerationObserver& observer) {
    Session session(problem, options);
    return enumerate_solutions(session, request, observer, nullptr);
}

} // namespace ratchet::test
