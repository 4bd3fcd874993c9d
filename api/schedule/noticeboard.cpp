#include "api/schedule/noticeboard.hpp"

#include "core/proof/proof_log.hpp"

namespace ratchet {

namespace {
constexpr std::size_t most_batches = 50;
} // namespace

std::uint64_t Noticeboard::give_to(Engine& engine, Reader& reader, Proof* proof) {
    for (; reader.units_taken < units_.size(); ++reader.units_taken) {
        engine.add_lemma({&units_[reader.units_taken], 1}, no_id);
    }
    std::uint64_t clauses = 0;
    for (reader.batches_taken = std::max(reader.batches_taken, batches_dropped_);
         reader.batches_taken < batches_dropped_ + batches_.size(); ++reader.batches_taken) {
        const ClauseList& batch = batches_[reader.batches_taken - batches_dropped_];
        for (std::size_t index = 0; index < batch.size(); ++index, ++clauses) {
            engine.add_lemma(batch[index], ProofLog(proof).implied(batch[index]));
        }
    }
    return clauses;
}

void Noticeboard::take_from(Engine& engine, Reader& reader, Proof* proof) {
    for (const Lit lit : engine.fixed().subspan(reader.fixed_given)) {
        if (lit.index() < is_fixed_.size() && !is_fixed_[lit.index()]) {
            is_fixed_[lit.index()] = true;
            units_.push_back(lit);
            ProofLog(proof).implied({&lit, 1});
        }
    }
    reader.fixed_given = engine.fixed().size();
    reader.units_taken = units_.size();
    if (ClauseList batch = engine.take_shared(); batch.size() > 0) {
        batches_.push_back(std::move(batch));
        ++reader.batches_taken;
    }
    if (batches_.size() > most_batches) {
        batches_.pop_front();
        ++batches_dropped_;
    }
}

} // namespace ratchet
