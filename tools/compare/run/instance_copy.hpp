#pragma once

#include "tools/compare/plan/contender.hpp"
#include "tools/compare/run/supervisor.hpp"
#include "tools/compare/store/record.hpp"

#include <cstdint>
#include <string>

namespace ratchet::cli::comparing {

/// An instance in the dialect that a peer has asked for.
struct ConvertedCopy {
    std::string path;
    /// A second copy without a name, since the peer may change or delete its own.
    Descriptor file;
    Format format = Format::opb;
    /// As in the Conversion.
    Integer offset;
    bool negated = false;
    /// As in the instance's Problem.
    std::uint32_t cost_places = 0;

    /// What the peer answered, and so what its model is checked against.
    [[nodiscard]] Problem problem() const;
    /// Puts the goal and the costs of a run on the copy in the instance's own terms.
    void translate_back(Record& record) const;
};

/// A temporary folder with a peer's copy of an instance, under a name that even a careless wrapper script can handle.
class InstanceCopy {
public:
    InstanceCopy();
    InstanceCopy(const InstanceCopy&) = delete;
    InstanceCopy& operator=(const InstanceCopy&) = delete;
    ~InstanceCopy();

    /// Returns the copy's absolute path. Throws InputError if the instance cannot be read.
    [[nodiscard]] std::string decompress(const std::string& instance, const Lifeline& lifeline) const;
    /// Throws InputError also if no file in the dialect has the same solutions.
    [[nodiscard]] ConvertedCopy convert(const std::string& instance, Dialect dialect, const Lifeline& lifeline) const;

private:
    std::string folder_;
};

} // namespace ratchet::cli::comparing
