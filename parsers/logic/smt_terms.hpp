#pragma once

#include "parsers/logic/smt_functions.hpp"

namespace ratchet {

/// Reads SMT-LIB terms, with a stack of its own, so that they nest to any depth.
class SmtTerms {
public:
    SmtTerms(SmtTokens& tokens, SmtFunctions& functions) : tokens_(tokens), functions_(functions) {}

    /// The names stand for the values, as in a `let` round the term.
    Lit read(std::vector<SmtToken> names = {}, std::vector<Lit> values = {});

private:
    /// A bracket that is open.
    struct Frame {
        enum class Awaits { argument, binding, body, annotated_term };

        Awaits awaits;
        SmtToken head;
        /// Where its own begin in `values_` and `names_`.
        std::size_t first_value;
        std::size_t first_name;
    };

    /// Absent if it has only opened a frame.
    Lit begin_term();
    /// Absent if the frame needs another term.
    Lit hand_to_frame(Lit value);
    void begin_binding();
    void bind(std::size_t first_name, std::size_t first_value);
    void unbind(std::size_t first_name);
    void read_attributes(Lit value);

    SmtTokens& tokens_;
    SmtFunctions& functions_;
    std::vector<Frame> frames_;
    std::vector<Lit> values_;
    std::vector<SmtToken> names_;
    /// Each local name's values, the innermost last, with the places of their names.
    std::unordered_map<std::string, std::vector<std::pair<Lit, std::size_t>>> locals_;
};

} // namespace ratchet
