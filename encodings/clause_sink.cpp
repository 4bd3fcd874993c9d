#include "encodings/clause_sink.hpp"

#include <boost/container/small_vector.hpp>

namespace ratchet {

void ClauseSink::add(std::initializer_list<Lit> literals) {
    boost::container::small_vector<Lit, 4> present;
    for (const Lit lit : literals) {
        if (lit.exists()) {
            present.push_back(lit);
        }
    }
    add_clause({present.data(), present.size()});
}

} // namespace ratchet
