#pragma once

#include "core/model/problem.hpp"
#include "parsers/name_table.hpp"
#include "parsers/repeated_note.hpp"
#include "parsers/text/scanner.hpp"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet {

/// Collects the places where OPB text has one reading that its author may not have meant, and warns of them.
/// Each note_ call is made with the scanner at the text in question, unless it says otherwise.
class OpbDoubts {
public:
    explicit OpbDoubts(const Scanner& scanner) : in_(scanner) {}

    /// The `2x` of `+1 2x`, more likely a slip for `x2` than meant.
    void note_glued_factor();
    /// The `2e1` that starts the term of this index, which could be twice a variable `e1`.
    void note_exponent(const Numeral& numeral, std::size_t term);
    /// With the scanner at what follows the term of this index. `is_bare` if it has no sign but follows another.
    void note_constant(std::size_t term, bool is_bare);
    /// A name with a character outside ASCII straight after it.
    void note_typographic_hyphen(std::string_view name);
    /// The first hyphenated word, and what was made of it.
    void note_hyphen(std::string_view word, bool is_name);

    /// Refuses the file if a doubt has turned out to be a true ambiguity.
    void finish(const Problem& problem, const NameTable& names, std::vector<std::string>& notes);

private:
    struct Exponent {
        Position position;
        std::string number;
        /// The variable that it could be taken for.
        std::string variable;
        std::size_t term = 0;
        bool is_constant = false;
    };

    void judge_exponents(const NameTable& names);
    void judge_names(const NameTable& names);
    void judge_products(const Problem& problem, const NameTable& names);

    const Scanner& in_;
    /// For each variable the first constant, or else the first coefficient.
    std::map<std::string, Exponent> exponents_;
    std::optional<Exponent> last_exponent_;

    RepeatedNote glued_factors_;
    RepeatedNote bare_constants_;
    RepeatedNote negative_literals_;
    RepeatedNote hyphens_;
    RepeatedNote dashes_;
    RepeatedNote numbers_like_names_;
    RepeatedNote twins_;
    RepeatedNote words_;
};

} // namespace ratchet
