#pragma once

#include "core/model/implication_graph.hpp"
#include "core/model/problem.hpp"

#include <atomic>

namespace ratchet::cli {

/// The file that --conflict-graph names, in Graphviz's language.
class ConflictGraphFile {
public:
    /// Throws at once if the file could not be written, or is the input.
    ConflictGraphFile(std::string path, std::uint64_t number, const std::string& input_path);

    void write(const Problem& problem, const ImplicationGraph& graph);
    /// At the end of the run, from any thread: says so on stderr if there was nothing to write.
    void finish();

private:
    std::string path_;
    std::uint64_t number_;
    std::atomic<bool> is_settled_ = false;
};

} // namespace ratchet::cli
