#pragma once

#include "core/model/inequality.hpp"
#include "core/util/prefault.hpp"

#include <optional>
#include <span>

namespace ratchet {

/// The residual weight of each literal as cores are charged, and the cores that wait for a totalizer output. The owner
/// numbers the cores.
class CoreWeights {
public:
    static constexpr std::size_t no_core = SIZE_MAX;

    /// For a totalizer output, `output_of` is its core, which needs its next output once this one has been in a core.
    void add(Lit lit, const Integer& weight, std::size_t output_of = no_core);
    void clear();

    /// Every literal that was added.
    [[nodiscard]] std::span<const Lit> literals() const { return literals_; }
    /// 0 for a literal that is not costly.
    [[nodiscard]] const Integer& of(Lit lit) const {
        return lit.index() < weights_.size() ? weights_[lit.index()] : zero_;
    }
    [[nodiscard]] const Integer& least_of(std::span<const Lit> literals) const;
    /// 0 if there is none.
    [[nodiscard]] Integer heaviest_below(const std::optional<Integer>& limit) const;

    /// At least `least` of the core's literals are true. Takes their least weight from each, and returns it.
    Integer charge(std::size_t number, std::span<const Lit> core, std::size_t least);
    void reserve(Var variables, Terminator* stop) {
        reserve_mapped(core_of_output_, variables, stop);
        reserve_mapped(weights_, 2 * std::size_t{variables}, stop);
    }
    [[nodiscard]] bool has_waiting() const { return !waiting_.empty(); }
    std::vector<std::size_t> take_waiting() { return std::exchange(waiting_, {}); }

private:
    Integer zero_;
    std::vector<Lit> literals_;
    std::vector<Integer> weights_;
    /// By variable.
    std::vector<std::size_t> core_of_output_;
    std::vector<std::size_t> waiting_;
};

} // namespace ratchet
