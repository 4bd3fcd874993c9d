#include "parsers/model_reader.hpp"

#include "parsers/model_text.hpp"
#include "parsers/name_table.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <deque>

namespace ratchet {

namespace {

/// Like take_word(), but blanks within a quoted name belong to the word. The name may follow a sign if `is_literal`.
std::string_view take_value(std::string_view& line, bool is_literal) {
    const std::string_view word = take_word(line);
    const bool is_open = (is_literal || word.starts_with('"')) && std::ranges::count(word, '"') % 2 == 1;
    std::size_t closing = is_open ? line.find('"') : std::string_view::npos;
    while (closing != std::string_view::npos && line.substr(closing).starts_with(R"("")")) {
        closing = line.find('"', closing + 2);
    }
    if (closing == std::string_view::npos) {
        return word;
    }
    line.remove_prefix(closing);
    take_word(line);
    return {word.data(), line.data()};
}

/// Quotes that the name does not need are its own: the LP format allows them.
std::string unquoted(std::string_view word) {
    if (word.size() <= 2 || !word.starts_with('"') || !word.ends_with('"')) {
        return std::string(word);
    }
    std::string name;
    for (std::size_t place = 1; place + 1 < word.size(); place += word[place] == '"' ? 2 : 1) {
        name += word[place];
    }
    return needs_quotes(name) ? name : std::string(word);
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

/// Removes the value of `x=-3.5`. Absent if the word has none.
std::optional<Decimal> strip_number(std::string_view& word) {
    constexpr std::int64_t largest_exponent = 400;
    const std::size_t equals = word.rfind('=');
    const std::string_view number = equals == std::string_view::npos ? "" : word.substr(equals + 1);
    const std::string_view digits = number.substr(number.starts_with('-') || number.starts_with('+') ? 1 : 0);
    const Numeral numeral(digits);
    if (digits.empty() || numeral.size < digits.size() || std::abs(numeral.exponent) > largest_exponent ||
        numeral.size > limits::digits) {
        return std::nullopt;
    }
    word = word.substr(0, equals);
    return Decimal::parse(number);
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
    explicit ModelReader(const ModelSource& source)
        : problem_(source.problem), scanner_(source.scanner), is_partial_(source.completeness == Completeness::partial),
          named_(!problem_.is_numbered()), numbered_(!is_program(problem_.format)), last_number_(problem_.last_number),
          given_in_(problem_.variable_count, 0) {
        problem_.complete(values_);
        for (const std::string& name : problem_.names) {
            names_.find_or_add(name);
            const std::optional<std::uint32_t> number = number_in_name(name);
            numbered_ = numbered_ && number.has_value();
            last_number_ = std::max(last_number_, number.value_or(0));
        }
    }

    void read(std::span<const ValueLine> lines, Answer& answer) {
        const bool bits = spells_bits(lines);
        for (const ValueLine& line : lines) {
            if (bits) {
                read_bits(line);
            } else {
                read_literals(line);
            }
        }
        finish(position_in(lines.back(), lines.back().text.size()), answer);
    }

    void read_listed(std::span<const ListedValue> values, Position end, Answer& answer) {
        for (const auto& [start, name, value] : values) {
            const Var var = find(name);
            const ValueLine place{start, {}};
            take_literal(var, name, value, var == NameTable::absent ? places_.emplace_back(place) : place, 0);
        }
        finish(end, answer);
    }

private:
    void finish(Position end, Answer& answer) {
        if (surplus_.largest > last_number_ + surplus_.count) {
            record_fault(*surplus_.line, surplus_.offset, unknown_variable(surplus_.name));
        }
        if (fault_) {
            scanner_.fail_at(fault_->first, fault_->second);
        }
        if (is_partial_) {
            for (const std::uint64_t model : given_in_) {
                answer.is_given.push_back(model == model_);
            }
        } else {
            refuse_missing_values(end);
        }
        answer.model = std::move(values_);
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
        const bool has_literals = !is_program(problem_.format);
        for (auto word = take_value(rest, has_literals); !word.empty(); word = take_value(rest, has_literals)) {
            const auto offset = static_cast<std::size_t>(word.data() - line.text.data());
            if (word == "0") {
                closed_ = true;
                continue;
            }
            const std::optional<Decimal> number = has_literals ? std::nullopt : strip_number(word);
            if (!number && !has_literals) {
                record_fault(line, offset, "expected a name, = and a number, found " + quote(word));
                continue;
            }
            const Decimal value = number ? *number : Integer(strip_value(word) ? 1 : 0);
            const Var var = has_literals ? find(word) : find(unquoted(word));
            const bool repeated = var != NameTable::absent && given_in_[var] == model_;
            if (closed_ || (may_restart && repeated)) {
                start_model();
            }
            may_restart = may_restart && var == NameTable::absent;
            take_literal(var, word, value, line, offset);
        }
    }

    /// The nearest value that the variable can hold. A MIP solver's output is only near whole numbers.
    static Decimal rounded(const Decimal& value, const Problem::Domain* domain) {
        const std::uint32_t places = domain != nullptr ? domain->places : 0;
        const Integer one = power_of_ten(value.places());
        const Integer units = divide_down(2 * value.units() * power_of_ten(places) + one, 2 * one);
        return {domain != nullptr ? units : std::clamp(units, Integer(0), Integer(1)), places};
    }

    void take_literal(Var var, std::string_view name, const Decimal& given, const ValueLine& line, std::size_t offset) {
        if (var == NameTable::absent) {
            return pass_unmentioned(name, line, offset);
        }
        const Problem::Domain* const domain = problem_.domain_of(var);
        const Decimal value = is_partial_ && is_program(problem_.format) ? rounded(given, domain) : given;
        if (domain != nullptr ? value.places() > domain->places
                              : value.places() > 0 || value.units() < 0 || value.units() > 1) {
            record_fault(
                line, offset,
                fmt::format("{} is {}, which is not {}", quote(name), quote(value.to_string()),
                            domain == nullptr ? "0 or 1" : (domain->places == 0 ? "whole" : "among its values")));
        } else if (given_in_[var] != model_) {
            give(var, value.units() != 0);
            if (domain != nullptr) {
                values_.integers[problem_.number_of(*domain)] = value.units_at(domain->places);
            }
        } else if (problem_.stated_value(var, values_) != value) {
            record_fault(line, offset,
                         fmt::format("the model gives {} {} values", quote(name), domain != nullptr ? "two" : "both"));
        }
    }

    [[nodiscard]] Var find(std::string_view name) const {
        if (named_) {
            const Var var = names_.find(name);
            return var == NameTable::absent && is_digits(name) && !is_program(problem_.format)
                       ? names_.find(fmt::format("x{}", name))
                       : var;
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
    bool is_partial_;
    bool named_;
    bool numbered_;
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
    /// Where each listed value is, which a fault may point to.
    std::deque<ValueLine> places_;
    std::optional<std::pair<Position, std::string>> fault_;
};

} // namespace

void read_last_model(const ModelSource& source, std::span<const ValueLine> lines, Answer& answer) {
    ModelReader(source).read(lines, answer);
}

void read_listed_model(const ModelSource& source, std::span<const ListedValue> values, Position end, Answer& answer) {
    ModelReader(source).read_listed(values, end, answer);
}

} // namespace ratchet
