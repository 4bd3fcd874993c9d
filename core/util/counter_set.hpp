#pragma once

#include <cstdint>
#include <string_view>

namespace ratchet {

/// The base of a struct of counters, which lists them in a static `fields()`.
template <class Counters> struct CounterSet {
    struct Field {
        std::string_view name;
        std::uint64_t Counters::*member;
    };

    /// Calls `visit(name, value)` for each counter.
    template <class Visit> void for_each(Visit visit) const {
        for (const Field& field : Counters::fields()) {
            visit(field.name, static_cast<const Counters&>(*this).*field.member);
        }
    }
    void operator-=(const Counters& other) {
        for (const Field& field : Counters::fields()) {
            static_cast<Counters&>(*this).*field.member -= other.*field.member;
        }
    }

    void operator+=(const Counters& other) {
        for (const Field& field : Counters::fields()) {
            static_cast<Counters&>(*this).*field.member += other.*field.member;
        }
    }
};

} // namespace ratchet
