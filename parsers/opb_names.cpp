#include "parsers/opb_names.hpp"

#include "core/model/decimal.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>
#include <vector>

namespace ratchet {

namespace {

struct SampleToken {
    enum Kind { name, number, sign, times, arrow, other };

    Kind kind = other;
    std::string_view text;
    /// No blank comes before it.
    bool glued = false;
    /// In a list of variables, where there is no arithmetic.
    bool listed = false;
};

SampleToken first_token(std::string_view text) {
    const Character first = first_character(text);
    if (first.kind == Character::Kind::letter || text[0] == '_') {
        return {SampleToken::name, text.substr(0, hyphenated_size(text))};
    }
    if (text[0] == '"') {
        return {SampleToken::name, text.substr(0, std::min(text.find_first_of("\"\r\n", 1), text.size()) + 1)};
    }
    if (text[0] == '@') {
        return {SampleToken::other, take_word(text)};
    }
    if (const std::size_t size = Numeral(text).size; size > 0) {
        return {SampleToken::number, text.substr(0, size)};
    }
    if (text.starts_with("==>") || text.starts_with("<==")) {
        return {SampleToken::arrow, text.substr(0, 3)};
    }
    const bool is_sign = first.kind == Character::Kind::minus || text[0] == '+';
    return {is_sign ? SampleToken::sign : (text[0] == '*' ? SampleToken::times : SampleToken::other),
            text.substr(0, first.bytes)};
}

/// Without comments, labels and `~`, and between two tokens that say nothing.
std::vector<SampleToken> tokens_of(std::string_view text) {
    std::vector<SampleToken> tokens(1);
    bool glued = false;
    bool may_comment = true;
    bool listing = false;
    while (!text.empty()) {
        if (const Character first = first_character(text);
            first.kind == Character::Kind::blank || is_line_break(text[0])) {
            glued = false;
            may_comment = may_comment || is_line_break(text[0]);
            text.remove_prefix(first.bytes);
            continue;
        }
        if (text[0] == '*' && may_comment) {
            text.remove_prefix(std::min(text.find_first_of("\r\n"), text.size()));
            continue;
        }
        const SampleToken token = first_token(text);
        text.remove_prefix(token.text.size());
        may_comment = token.text == ";";
        listing = listing && !may_comment;
        if (token.text == ":") {
            const std::string label = lower_case(std::exchange(tokens.back(), {}).text);
            listing = label == "project" || label == "count" || label == "enum";
        } else if (token.text != "~") {
            tokens.push_back({token.kind, token.text, std::exchange(glued, true), listing});
        }
    }
    tokens.emplace_back();
    return tokens;
}

/// A hyphenated word, were it a difference.
struct Difference {
    explicit Difference(std::string_view word) {
        while (!word.empty()) {
            word.remove_prefix(Numeral(word).size);
            const std::size_t size = identifier_size(word);
            if (size > 0) {
                variables.push_back(word.substr(0, size));
            }
            ends_in_number = size == 0;
            word.remove_prefix(std::min(word.find_first_not_of('-', size), word.size()));
        }
    }

    std::vector<std::string_view> variables;
    bool ends_in_number = false;
};

class HyphenSurvey {
public:
    HyphenSurvey(std::string_view sample, const NameTable& known) : tokens_(tokens_of(sample)), known_(known) {
        std::vector<std::size_t> words;
        for (std::size_t index = 0; index < tokens_.size(); ++index) {
            const std::string_view text = tokens_[index].text;
            if (tokens_[index].kind != SampleToken::name) {
                continue;
            }
            note_style(index);
            if (text[0] != '"' && identifier_size(text) < text.size()) {
                words.push_back(index);
            } else {
                alone_.insert(text);
            }
        }
        for (const std::size_t index : words) {
            note_word(index);
        }
    }

    [[nodiscard]] Hyphen verdict() const {
        if (only_name_ != only_minus_) {
            return only_name_ ? Hyphen::in_name : Hyphen::minus;
        }
        // Who writes every coefficient, or blanks between terms, would have done so after a minus too.
        const bool is_strict = !has_bare_term_ && has_whole_term_ && (writes_ones_ || is_set_off_);
        const bool for_name = is_strict || (is_set_off_ && !any_part_alone_ && !all_parts_alone_);
        const bool for_minus = all_parts_alone_ || has_tight_plus_ || has_coefficient_;
        if (only_name_ || for_name == for_minus) {
            return Hyphen::unclear;
        }
        if (for_name || all_parts_alone_) {
            return for_name ? Hyphen::in_name : Hyphen::minus;
        }
        // `ann-mon+ann-tue` and the product `day-1 day-2` are as likely to be names.
        const bool has_family = has_shared_start_ && has_whole_term_ && !any_part_alone_;
        return has_family || (has_coefficient_ && has_constant_) ? Hyphen::unclear : Hyphen::likely_minus;
    }

private:
    void note_style(std::size_t index) {
        const SampleToken& before = tokens_[index - 1];
        const SampleToken& token = tokens_[index];
        const SampleToken& after = tokens_[index + 1];
        const bool has_coefficient = before.kind == SampleToken::number && !token.glued;
        const bool is_factor = before.kind == SampleToken::name || before.kind == SampleToken::times;
        has_bare_term_ |= !has_coefficient && !is_factor && !token.listed && after.kind != SampleToken::arrow;
        writes_ones_ |= has_coefficient && before.text == "1";
        has_tight_plus_ |= after.text == "+" && after.glued;
    }

    void note_word(std::size_t index) {
        const SampleToken& word = tokens_[index];
        const SampleToken& after = tokens_[index + 1];
        const Difference difference(word.text);
        const bool meets_number = difference.ends_in_number && after.kind == SampleToken::number;
        only_name_ |= word.listed || after.kind == SampleToken::arrow || (meets_number && !after.glued);
        only_minus_ |= meets_number && after.glued;

        const bool ends_in_coefficient =
            difference.ends_in_number && (after.kind == SampleToken::name || after.kind == SampleToken::times);
        has_coefficient_ |= ends_in_coefficient;
        has_constant_ |= difference.ends_in_number && !ends_in_coefficient;
        has_whole_term_ |= !ends_in_coefficient;
        is_set_off_ |= !ends_in_coefficient && has_spaced_neighbour(index);

        // `x1-x2` needs no second mention to show its variables, but `x1-2` does.
        const bool joins_variables = difference.variables.size() > 1 || ends_in_coefficient;
        for (const std::string_view part : difference.variables) {
            const bool is_alone = alone_.contains(part) || known_.find(part) != NameTable::absent;
            any_part_alone_ |= is_alone;
            all_parts_alone_ &= is_alone || (joins_variables && number_in_name(part).has_value());
        }
        has_shared_start_ |= starts_.try_emplace(difference.variables.front(), word.text).first->second != word.text;
    }

    /// Whether a blank parts the term from the one after it or before it.
    [[nodiscard]] bool has_spaced_neighbour(std::size_t index) const {
        const auto leads_term = [&](std::size_t place) {
            return tokens_[place].kind == SampleToken::sign || tokens_[place].kind == SampleToken::number;
        };
        std::size_t start = index;
        while (leads_term(start - 1)) {
            --start;
        }
        return (leads_term(index + 1) && !tokens_[index + 1].glued) ||
               (start < index && tokens_[start - 1].kind == SampleToken::name && !tokens_[start].glued);
    }

    std::vector<SampleToken> tokens_;
    const NameTable& known_;
    /// The names without a hyphen.
    std::unordered_set<std::string_view> alone_;
    /// The first word that starts with each part.
    std::unordered_map<std::string_view, std::string_view> starts_;

    // The habits of all terms: `x` with no coefficient, `1 x`, and `x+y`.
    bool has_bare_term_ = false;
    bool writes_ones_ = false;
    bool has_tight_plus_ = false;

    // The other reading of some word would be a syntax error: `1 a-1 1 b`, and `a-1.5 b`.
    bool only_name_ = false;
    bool only_minus_ = false;
    // Some word could end in a coefficient, as in `a-1 b`; in a constant; in anything but a coefficient.
    bool has_coefficient_ = false;
    bool has_constant_ = false;
    bool has_whole_term_ = false;
    bool is_set_off_ = false;
    bool any_part_alone_ = false;
    bool all_parts_alone_ = true;
    bool has_shared_start_ = false;
};

} // namespace

std::size_t identifier_size(std::string_view text) {
    const auto is_in_brackets = [&](std::size_t place) {
        const std::size_t last = text.substr(0, place).find_last_of("[]{}-");
        return last != std::string_view::npos && text[last] != ']' && text[last] != '}';
    };
    std::size_t size = 0;
    while (size < text.size()) {
        if (is_ascii_in_identifier(text[size]) || (text[size] == '-' && is_in_brackets(size))) {
            ++size;
        } else if (is_ascii(text[size]) || first_character(text.substr(size)).kind != Character::Kind::letter) {
            break;
        } else {
            size += first_character(text.substr(size)).bytes;
        }
    }
    return size;
}

std::size_t hyphenated_size(std::string_view text) {
    std::size_t size = identifier_size(text);
    while (size > 0 && text.substr(size).starts_with('-')) {
        const std::size_t next = std::min(text.find_first_not_of('-', size), text.size());
        const std::size_t more = identifier_size(text.substr(next));
        if (more == 0) {
            break;
        }
        size = next + more;
    }
    return size;
}

Hyphen judge_hyphens(std::string_view sample, const NameTable& known) {
    return HyphenSurvey(sample, known).verdict();
}

} // namespace ratchet
