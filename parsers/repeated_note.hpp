#pragma once

#include <cstddef>
#include <string>
#include <vector>

namespace ratchet {

/// A note that a file may earn on many lines. It is spelled for the first, and counts the rest.
class RepeatedNote {
public:
    /// `spell` gives the text, and is called only the first time.
    template <class Spell> void add(Spell spell) {
        if (count_++ == 0) {
            first_ = spell();
        }
    }

    void append_to(std::vector<std::string>& notes) const {
        if (count_ > 0) {
            notes.push_back(count_ == 1 ? first_ : first_ + " (and " + std::to_string(count_ - 1) + " more like it)");
        }
    }

private:
    std::string first_;
    std::size_t count_ = 0;
};

} // namespace ratchet
