#include "core/model/fingerprint.hpp"

#include "core/util/random.hpp"

namespace ratchet {

namespace {

class Hash {
public:
    void add(std::uint64_t word) { value_ = Random(value_ ^ word).next(); }
    void add(const Integer& number) {
        if (number.bits() < 64) {
            add(static_cast<std::uint64_t>(number.to_int64()));
            return;
        }
        for (const char digit : number.to_string()) {
            add(static_cast<std::uint64_t>(digit));
        }
    }
    void add(const std::vector<WeightedLit>& terms, const Integer& constant) {
        add(std::uint64_t{terms.size()});
        for (const auto& [coefficient, lit] : terms) {
            add(coefficient);
            add(std::uint64_t{lit.index()});
        }
        add(constant);
    }

    [[nodiscard]] std::uint64_t value() const { return value_ | 1U; }

private:
    std::uint64_t value_ = 0;
};

} // namespace

std::uint64_t fingerprint(const ClauseList& clauses) {
    Hash hash;
    for (std::size_t index = 0; index < clauses.size(); ++index) {
        hash.add(std::uint64_t{clauses[index].size()});
        for (const Lit lit : clauses[index]) {
            hash.add(std::uint64_t{lit.index()});
        }
    }
    return hash.value();
}

std::uint64_t fingerprint(const Formula& formula) {
    Hash hash;
    hash.add(fingerprint(formula.clauses));
    for (const Inequality& inequality : formula.inequalities) {
        hash.add(inequality.terms, inequality.degree);
    }
    hash.add(formula.objective.terms, formula.objective.offset);
    return hash.value();
}

} // namespace ratchet
