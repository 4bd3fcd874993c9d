#pragma once

#include <cstddef>

namespace ratchet {

/// Asks the system to back a large block with huge pages, which spare a search many misses in the address translation
/// cache (Fichte, Manthey, Stecklina and Schidler 2020). Only advice: it does nothing where there are none.
void ask_for_huge_pages(void* block, std::size_t bytes);

} // namespace ratchet
