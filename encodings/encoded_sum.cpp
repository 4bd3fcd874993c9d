#include "encodings/encoded_sum.hpp"

#include "core/util/terminator.hpp"
#include "encodings/adder_network.hpp"
#include "encodings/bdd.hpp"
#include "encodings/generalised_totalizer.hpp"
#include "encodings/sorting_network.hpp"
#include "encodings/totalizer.hpp"

namespace ratchet {

namespace {

std::unique_ptr<SumEncoder> make_encoder(SumEncoding encoding, std::vector<WeightedLit> terms) {
    switch (encoding) {
    case SumEncoding::sorter:
        return std::make_unique<SortingNetwork>(std::move(terms));
    case SumEncoding::bdd:
        return std::make_unique<Bdd>(std::move(terms));
    case SumEncoding::adder:
        return std::make_unique<AdderNetwork>(std::move(terms));
    case SumEncoding::totalizer:
        break;
    }
    if (terms.front().coefficient > 1) {
        return std::make_unique<GeneralisedTotalizer>(std::move(terms));
    }
    std::vector<Lit> inputs;
    for (const WeightedLit& term : terms) {
        inputs.push_back(term.literal);
    }
    return std::make_unique<Totalizer>(inputs);
}

} // namespace

EncodedSum::EncodedSum(std::vector<WeightedLit> terms, SumEncoding encoding, std::size_t budget)
    : terms_(std::move(terms)), encoding_(encoding), budget_(budget) {
    sort_by_falling_coefficient(terms_);
}

std::optional<ClauseDraft> EncodedSum::at_most(const Integer& bound, Var first_variable, Terminator* stop) {
    std::optional<ClauseDraft> draft = within_budget(bound, first_variable, stop);
    if (draft || is_stopped(stop)) {
        return draft;
    }
    fell_back_ = true;
    encoding_ = SumEncoding::adder;
    return within_budget(bound, first_variable, stop);
}

std::optional<ClauseDraft> EncodedSum::within_budget(const Integer& bound, Var first_variable, Terminator* stop) {
    ClauseDraft draft(first_variable, encoding_ == SumEncoding::adder ? SIZE_MAX : budget_, stop);
    if (!state(bound, draft)) {
        encoder_.reset();
        return std::nullopt;
    }
    budget_ -= std::min(budget_, draft.spent());
    return draft;
}

bool EncodedSum::state(const Integer& bound, ClauseSink& sink) {
    if (bound < 0) {
        sink.add({});
        return true;
    }
    if (!encoder_) {
        start(bound, sink);
    }
    if (bound / unit_ >= known_bound_) {
        return true;
    }
    known_bound_ = bound / unit_;
    return encoder_->at_most(known_bound_, sink);
}

/// A term that breaks the bound by itself is simply false.
void EncodedSum::start(const Integer& bound, ClauseSink& sink) {
    std::vector<WeightedLit> open;
    for (const WeightedLit& term : terms_) {
        if (term.coefficient > bound) {
            sink.add({~term.literal});
        } else {
            open.push_back(term);
        }
    }
    unit_ = std::max(common_divisor(open), Integer(1));
    for (WeightedLit& term : open) {
        term.coefficient /= unit_;
    }
    known_bound_ = sum_of_coefficients(open);
    // An encoder is built for the first bound that it must enforce, so none is made before that.
    if (bound / unit_ < known_bound_) {
        encoder_ = make_encoder(encoding_, std::move(open));
    }
}

} // namespace ratchet
