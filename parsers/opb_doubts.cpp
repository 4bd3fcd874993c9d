#include "parsers/opb_doubts.hpp"

#include "parsers/opb_names.hpp"

#include <fmt/core.h>

#include <algorithm>

namespace ratchet {

namespace {

/// The `x1` of `X1` and `x01`, and the `y` of `y^2`. Empty if the name is like no other.
std::string plainer_name(std::string_view name) {
    if (const std::size_t caret = name.rfind('^'); caret != std::string_view::npos) {
        return std::string(is_digits(name.substr(caret + 1)) ? name.substr(0, caret) : "");
    }
    if (to_lower(name[0]) != 'x' || !is_digits(name.substr(1)) || (name[0] == 'x' && name[1] != '0')) {
        return {};
    }
    return fmt::format("x{}", name.substr(std::min(name.find_first_not_of('0', 1), name.size() - 1)));
}

} // namespace

void OpbDoubts::note_glued_factor() {
    glued_factors_.add([&] {
        const std::size_t digits = in_.peek_digits().count;
        const std::string_view text = in_.ahead().substr(0, identifier_size(in_.ahead()));
        return fmt::format("warning: line {}: {} follows a coefficient, and is read as {} times the variable {}",
                           in_.line(), quote(text), quote(text.substr(0, digits)), quote(text.substr(digits)));
    });
}

void OpbDoubts::note_exponent(const Numeral& numeral, std::size_t term) {
    const std::string_view number = in_.ahead().substr(0, numeral.size);
    const std::string_view power = number.substr(numeral.mantissa_size);
    last_exponent_ = {in_.position(), std::string(number), std::string(power.substr(0, identifier_size(power))), term};
    exponents_.try_emplace(last_exponent_->variable, *last_exponent_);
}

void OpbDoubts::note_constant(std::size_t term, bool is_bare) {
    if (last_exponent_ && last_exponent_->term == term) {
        if (Exponent& first = exponents_.at(last_exponent_->variable); !first.is_constant) {
            first = *last_exponent_;
            first.is_constant = true;
        }
    }
    if (in_.peek() == '-' && is_letter(in_.peek(1)) && in_.behind().ends_with(' ')) {
        negative_literals_.add([&] {
            const std::string_view name = in_.ahead().substr(1, identifier_size(in_.ahead().substr(1)));
            return fmt::format(
                "warning: line {}: the number before {} is read as a constant; a negated variable is written {}",
                in_.line(), quote(fmt::format("-{}", name)), quote(fmt::format("~{}", name)));
        });
    } else if (is_bare && in_.peek() != ';') {
        bare_constants_.add([&] {
            return fmt::format(
                "warning: line {}: a number with no sign and no variable after it is added as a constant", in_.line());
        });
    }
}

void OpbDoubts::note_typographic_hyphen(std::string_view name) {
    const std::string_view rest = in_.ahead().substr(name.size());
    const Character dash = first_character(rest);
    // The minus sign proper is nothing else.
    if (dash.kind != Character::Kind::minus || rest.starts_with("−") || number_in_name(name)) {
        return;
    }
    if (const std::size_t more = identifier_size(rest.substr(dash.bytes)); more > 0) {
        dashes_.add([&] {
            return fmt::format("warning: line {}: the typographic dash in {} is read as a minus", in_.line(),
                               quote(in_.ahead().substr(0, name.size() + dash.bytes + more)));
        });
    }
}

void OpbDoubts::note_hyphen(std::string_view word, bool is_name) {
    hyphens_.add([&] {
        return fmt::format("line {}: the hyphen in {} is read as {}, and so is each like it", in_.line(), quote(word),
                           is_name ? "part of the name" : "a minus");
    });
}

void OpbDoubts::finish(const Problem& problem, const NameTable& names, std::vector<std::string>& notes) {
    judge_exponents(names);
    judge_names(names);
    judge_products(problem, names);
    for (const RepeatedNote* note : {&hyphens_, &dashes_, &glued_factors_, &bare_constants_, &negative_literals_,
                                     &numbers_like_names_, &twins_, &words_}) {
        note->append_to(notes);
    }
}

void OpbDoubts::judge_exponents(const NameTable& names) {
    for (const auto& entry : exponents_) {
        const Exponent& exponent = entry.second;
        const bool is_variable = names.find(exponent.variable) != NameTable::absent;
        if (is_variable && exponent.is_constant) {
            in_.fail_at(exponent.position, fmt::format("{} may be a number or a multiple of the variable {}; write it "
                                                       "without an exponent, or with a blank before the variable",
                                                       quote(exponent.number), quote(exponent.variable)));
        }
        // Programs write `1e+06`, so only `1e6` looks like a term.
        if (is_variable || (exponent.is_constant && exponent.variable.size() > 1)) {
            numbers_like_names_.add([&] {
                return fmt::format("warning: line {}: {} is read as a number, not as a multiple of a variable {}",
                                   exponent.position.line, quote(exponent.number), quote(exponent.variable));
            });
        }
    }
}

void OpbDoubts::judge_names(const NameTable& names) {
    for (const std::string& name : names.unless_all_numbered()) {
        const std::string plainer = plainer_name(name);
        if (!plainer.empty() && plainer != name && names.find(plainer) != NameTable::absent) {
            twins_.add([&] {
                return fmt::format("warning: {} and {} are read as two unrelated variables", quote(plainer),
                                   quote(name));
            });
        }
    }
}

/// `not x`, `x or y` and `inf x` are well-formed products.
void OpbDoubts::judge_products(const Problem& problem, const NameTable& names) {
    for (const std::string_view word :
         {"not", "and", "or", "xor", "NOT", "AND", "OR", "XOR", "inf", "Inf", "Infinity", "nan", "NaN"}) {
        const Var var = names.find(word);
        const auto has_word = [&](const Problem::Term& term) {
            const auto factors = problem.literals(term.factors);
            return factors.size() > 1 &&
                   std::any_of(factors.begin(), factors.end(), [&](Lit lit) { return lit.var() == var; });
        };
        if (var != NameTable::absent && std::any_of(problem.term_pool.begin(), problem.term_pool.end(), has_word)) {
            words_.add([&] {
                return fmt::format("warning: {} is read as a variable, and as a factor of a product", quote(word));
            });
        }
    }
}

} // namespace ratchet
