#pragma once

#include "core/model/literal.hpp"

#include <boost/container/options.hpp>
#include <boost/container/vector.hpp>

#include <cstdint>
#include <vector>

namespace ratchet {

/// For each literal, the watches to visit when it becomes false. Takes no memory until the first
/// watch is added, so an instance pays only for the kinds of constraint that it has.
template <class Watch> class WatchLists {
public:
    // 32-bit sizes make a list 16 bytes where std::vector takes 24.
    using List =
        boost::container::vector<Watch, void,
                                 boost::container::vector_options_t<boost::container::stored_size<std::uint32_t>>>;

    void resize(Var variables) {
        literal_count_ = 2 * std::size_t{variables};
        if (in_use()) {
            lists_.resize(literal_count_);
        }
    }
    void open() { lists_.resize(literal_count_); }
    [[nodiscard]] bool in_use() const { return !lists_.empty(); }

    List& operator[](Lit lit) { return lists_[lit.index()]; }
    const List& operator[](Lit lit) const { return lists_[lit.index()]; }

    /// Keeps the watches for which `keep(watch)` is true; it may change them.
    template <class Keep> static void filter(List& list, Keep keep) {
        Watch* kept = list.data();
        for (Watch& watch : list) {
            if (keep(watch)) {
                *kept++ = watch;
            }
        }
        truncate(list, kept);
    }
    template <class Keep> void filter(Keep keep) {
        for (List& list : lists_) {
            filter(list, keep);
        }
    }
    static void truncate(List& list, const Watch* end) { list.erase(list.begin() + (end - list.data()), list.end()); }

private:
    std::vector<List> lists_;
    std::size_t literal_count_ = 0;
};

} // namespace ratchet
