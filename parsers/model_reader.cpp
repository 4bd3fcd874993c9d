#include "parsers/model_reader.hpp"

#include "parsers/name_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

namespace ratchet {

namespace {

/// Like take_word(), but blanks within quotes belong to the word.
std::string_view take_value(std::string_view& line) {
    const std::string_view word = take_word(line);
    const std::size_t closing = std::count(word.begin(), word.end(), '"') == 1 ? line.find('"') : std::string::npos;
    if (closing == std::string::npos) {
        return word;
    }
    line.remove_prefix(closing);
    take_word(line);
    return {word.data(), line.data()};
}

/// Removes the sign of `-x`, `~x` or `+x`, or the value of `x=0` or `x=1`, and gives the value.
bool strip_value(std::string_view& word) {
    if (word.ends_with("=0") || word.ends_with("=1")) {
        const bool value = word.back() == '1';
        word.remove_suffix(2);
        return value;
    }
    const Character first = first_character(word);
    const bool negative = first.kind == Character::Kind::minus || word[0] == '~';
    word.remove_prefix(negative || word[0] == '+' ? first.bytes : 0);
    return !negative;
}

/// The N of `N` or `xN`.
std::optional<std::uint32_t> number_of(std::string_view word) {
    std::uint32_t number = 0;
    if (is_digits(word) && std::from_chars(word.data(), word.data() + word.size(), number).ec == std::errc()) {
        return number;
    }
    return number_in_name(word);
}

class ModelReader {
public:
    ModelReader(const Problem& problem, const Scanner& scanner)
        : problem_(problem), scanner_(scanner), named_(!problem.is_numbered()), last_number_(problem.last_number),
          values_(problem.variable_count), given_in_(problem.variable_count, 0) {
        for (const std::string& name : problem.names) {
            names_.find_or_add(name);
            const std::optional<std::uint32_t> number = number_in_name(name);
            numbered_ = numbered_ && number.has_value();
            last_number_ = std::max(last_number_, number.value_or(0));
        }
    }

    Assignment read(std::span<const ValueLine> lines) {
        const bool bits = spells_bits(lines);
        for (const ValueLine& line : lines) {
            if (bits) {
                read_bits(line);
            } else {
                read_literals(line);
            }
        }
        return finish(position_in(lines.back(), lines.back().text.size()));
    }

    Assignment read_listed(std::span<const ValueLine> literals, Position end) {
        for (const ValueLine& literal : literals) {
            const std::string_view name = std::string_view(literal.text).substr(1);
            take_literal(find(name), name, literal.text[0] == '+', literal, 0);
        }
        return finish(end);
    }

private:
    Assignment finish(Position end) {
        if (surplus_.largest > last_number_ + surplus_.count) {
            record_fault(*surplus_.line, surplus_.offset, unknown_variable(surplus_.name));
        }
        if (fault_) {
            scanner_.fail_at(fault_->first, fault_->second);
        }
        refuse_missing_values(end);
        return std::move(values_);
    }

    /// How many numbers a model lists after the problem's last, and the largest of them.
    struct Surplus {
        std::size_t count = 0;
        std::uint32_t largest = 0;
        std::string_view name;
        const ValueLine* line = nullptr;
        std::size_t offset = 0;
    };

    [[nodiscard]] bool spells_bits(std::span<const ValueLine> lines) const {
        const auto only_bits = [](const ValueLine& line) {
            return line.text.find_first_not_of("01 \t") == std::string::npos;
        };
        if (problem_.format != Format::wcnf || !std::all_of(lines.begin(), lines.end(), only_bits)) {
            return false;
        }
        // With no variable or one, `0` and `1 0` are lists of literals.
        std::string_view text = lines.back().text;
        take_word(text);
        return last_number_ > 1 || (last_number_ == 1 && take_word(text).empty());
    }

    void read_bits(const ValueLine& line) {
        for (std::size_t i = 0, first = line.text.find_first_of("01"); i < line.text.size(); ++i) {
            if (!is_digit(line.text[i])) {
                continue;
            }
            if (i == first && bits_ >= last_number_) {
                start_model();
            }
            if (++bits_ > last_number_) {
                record_fault(line, i, fmt::format("the model has more values than the {} variables", last_number_));
                return;
            }
            if (given_ < problem_.variable_count && problem_.numbers[given_] == bits_) {
                give(given_, line.text[i] == '1');
            }
        }
    }

    void read_literals(const ValueLine& line) {
        // A line that gives a variable again starts a new model, if the one before it can have ended.
        bool may_restart = given_ == problem_.variable_count || line.start.line != previous_line_ + 1;
        previous_line_ = line.start.line;
        std::string_view rest = line.text;
        for (std::string_view word = take_value(rest); !word.empty(); word = take_value(rest)) {
            const auto offset = static_cast<std::size_t>(word.data() - line.text.data());
            if (word == "0") {
                closed_ = true;
                continue;
            }
            const bool value = strip_value(word);
            const Var var = find(word);
            const bool repeated = var != NameTable::absent && given_in_[var] == model_;
            if (closed_ || (may_restart && repeated)) {
                start_model();
            }
            may_restart = may_restart && var == NameTable::absent;
            take_literal(var, word, value, line, offset);
        }
    }

    void take_literal(Var var, std::string_view name, bool value, const ValueLine& line, std::size_t offset) {
        if (var == NameTable::absent) {
            pass_unmentioned(name, line, offset);
        } else if (given_in_[var] != model_) {
            give(var, value);
        } else if (values_.value(var) != value) {
            record_fault(line, offset, fmt::format("the model gives {} both values", quote(name)));
        }
    }

    [[nodiscard]] Var find(std::string_view name) const {
        if (named_) {
            const Var var = names_.find(name);
            return var == NameTable::absent && is_digits(name) ? names_.find(fmt::format("x{}", name)) : var;
        }
        const std::uint32_t number = number_of(name).value_or(0);
        const auto place = std::lower_bound(problem_.numbers.begin(), problem_.numbers.end(), number);
        const bool found = place != problem_.numbers.end() && *place == number;
        return found ? static_cast<Var>(place - problem_.numbers.begin()) : NameTable::absent;
    }

    /// Solvers list every number that the header declares, whether or not the file mentions it. An OPB
    /// header's count is not kept, so there an unbroken run of numbers after the last passes too.
    void pass_unmentioned(std::string_view name, const ValueLine& line, std::size_t offset) {
        const std::uint32_t number = numbered_ ? number_of(name).value_or(0) : 0;
        if (number == 0 || (number > last_number_ && !named_)) {
            record_fault(line, offset, unknown_variable(name));
        } else if (number > last_number_) {
            ++surplus_.count;
            if (number > surplus_.largest) {
                surplus_ = {surplus_.count, number, name, &line, offset};
            }
        }
    }

    static std::string unknown_variable(std::string_view name) {
        return fmt::format("the problem has no variable {}", quote(name));
    }

    void start_model() {
        ++model_;
        given_ = 0;
        bits_ = 0;
        closed_ = false;
        surplus_ = {};
        fault_.reset();
    }

    void give(Var var, bool value) {
        values_.make_true(Lit(var, !value));
        given_in_[var] = model_;
        ++given_;
    }

    /// Only a fault in the last model counts, and which is the last is not known yet.
    void record_fault(const ValueLine& line, std::size_t offset, std::string message) {
        if (!fault_) {
            fault_.emplace(position_in(line, offset), std::move(message));
        }
    }

    static Position position_in(const ValueLine& line, std::size_t offset) {
        Position position = line.start;
        for (std::string_view text(line.text.data(), offset); !text.empty(); ++position.column) {
            text.remove_prefix(first_character(text).bytes);
        }
        return position;
    }

    void refuse_missing_values(Position end) const {
        const auto missing = std::find_if(given_in_.begin(), given_in_.end(), [&](auto in) { return in != model_; });
        if (missing == given_in_.end()) {
            return;
        }
        const auto var = static_cast<std::size_t>(missing - given_in_.begin());
        const std::string name = named_ ? problem_.names[var] : std::to_string(problem_.numbers[var]);
        const Var others = problem_.variable_count - given_ - 1;
        scanner_.fail_at(end, fmt::format("the model gives no value to variable {}{}", quote(name),
                                          others == 0 ? "" : fmt::format(" and {} more", others)));
    }

    const Problem& problem_;
    const Scanner& scanner_;
    bool named_;
    bool numbered_ = true;
    NameTable names_;
    std::uint32_t last_number_;
    std::uint32_t previous_line_ = 0;

    Assignment values_;
    /// The last model that gave each variable a value, so that starting a new one clears nothing.
    std::vector<std::uint64_t> given_in_;
    std::uint64_t model_ = 1;
    Var given_ = 0;
    std::uint32_t bits_ = 0;
    bool closed_ = false;
    Surplus surplus_;
    std::optional<std::pair<Position, std::string>> fault_;
};

} // namespace

Assignment read_last_model(const Problem& problem, std::span<const ValueLine> lines, const Scanner& scanner) {
    return ModelReader(problem, scanner).read(lines);
}

Assignment read_listed_model(const Problem& problem, std::span<const ValueLine> literals, Position end,
                             const Scanner& scanner) {
    return ModelReader(problem, scanner).read_listed(literals, end);
}

} // namespace ratchet
