#include "core/store/arena.hpp"

#include "core/util/huge_pages.hpp"

#include <cstdlib>
#include <memory>
#include <new>

namespace ratchet {

Arena::~Arena() {
    std::free(words_);
}

Ref Arena::allocate(Kind kind, std::span<const Lit> literals) {
    const std::size_t needed = std::size_t{used_} + header_words + literals.size();
    if (needed >= offset(Ref::none)) {
        throw std::bad_alloc();
    }
    if (needed > capacity_) {
        const std::size_t capacity = needed + needed / 2;
        void* grown = std::realloc(words_, capacity * sizeof(std::uint32_t));
        if (grown == nullptr) {
            throw std::bad_alloc();
        }
        ask_for_huge_pages(grown, capacity * sizeof(std::uint32_t));
        words_ = static_cast<std::uint32_t*>(grown);
        capacity_ = capacity;
    }
    const Ref ref = end();
    auto* constraint = new (words_ + used_) Constraint;
    constraint->kind = kind;
    constraint->size = static_cast<std::uint32_t>(literals.size());
    std::uninitialized_copy(literals.begin(), literals.end(), constraint->begin());
    used_ = static_cast<std::uint32_t>(needed);
    return ref;
}

void Arena::shrink(Ref ref, std::uint32_t size) {
    Constraint& constraint = (*this)[ref];
    std::fill(constraint.begin() + size, constraint.end(), Lit::from_index(0));
    constraint.size = size;
}

} // namespace ratchet
