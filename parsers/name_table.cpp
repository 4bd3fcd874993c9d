#include "parsers/name_table.hpp"

#include "parsers/text/characters.hpp"

#include <functional>
#include <utility>

namespace ratchet {

namespace {

// The table by number may have this many entries, and some more for each variable.
constexpr std::size_t free_numbers = std::size_t{1} << 20U;
constexpr std::size_t numbers_per_variable = 16;

std::uint32_t hash_of(std::string_view name) {
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name));
}

} // namespace

std::optional<std::uint32_t> number_in_name(std::string_view name) {
    constexpr std::size_t longest = 10;
    if (name.size() < 2 || name.size() > longest || name[0] != 'x' || (name[1] == '0' && name.size() > 2)) {
        return std::nullopt;
    }
    std::uint32_t number = 0;
    for (const char c : name.substr(1)) {
        if (!is_digit(c)) {
            return std::nullopt;
        }
        number = 10 * number + static_cast<std::uint32_t>(c - '0');
    }
    return number;
}

Var NameTable::find(std::string_view name) const {
    const std::optional<std::uint32_t> number = number_in_name(name);
    const Var var = number ? find_by_number(*number) : absent;
    return var != absent || used_slots_ == 0 ? var : slots_[probe(name, hash_of(name))].var;
}

Var NameTable::find_or_add(std::string_view name) {
    Var var = find(name);
    const bool is_new = var == absent;
    if (is_new) {
        var = static_cast<Var>(names_.size());
        names_.emplace_back(name);
    }
    const std::optional<std::uint32_t> number = number_in_name(name);
    if (number && *number < free_numbers + numbers_per_variable * names_.size()) {
        if (*number >= by_number_.size()) {
            by_number_.resize(std::size_t{*number} + 1, absent);
        }
        by_number_[*number] = var;
        in_order_ += var == in_order_ && *number == var + 1 ? 1 : 0;
    } else if (is_new) {
        const std::uint32_t hash = hash_of(name);
        slots_[probe(name, hash)] = {hash, var};
        if (2 * ++used_slots_ > slots_.size()) {
            grow_slots();
        }
    }
    return var;
}

std::size_t NameTable::probe(std::string_view name, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t index = hash & mask;
    while (slots_[index].var != absent && (slots_[index].hash != hash || names_[slots_[index].var] != name)) {
        index = (index + 1) & mask;
    }
    return index;
}

void NameTable::grow_slots() {
    for (const Slot& slot : std::exchange(slots_, std::vector<Slot>(2 * slots_.size()))) {
        if (slot.var != absent) {
            slots_[probe(names_[slot.var], slot.hash)] = slot;
        }
    }
}

} // namespace ratchet
