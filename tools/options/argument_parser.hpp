#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace ratchet::cli {

using Arguments = std::span<const std::string>;

/// One of the words that an option accepts.
template <class Value> struct Choice {
    std::string_view name;
    Value value;
};

/// Reads one command's arguments into variables, which must outlive it. A variable keeps its value
/// unless its option is given. Every command gets --help and --version.
///
/// This wraps Boost.Program_options, so that one file pays for compiling it.
class ArgumentParser {
public:
    /// `introduction` opens the help.
    ArgumentParser(std::string command, std::string introduction);

    /// A required positional argument.
    void operand(std::string name, std::string& target);
    /// One positional argument or more, for a command that has no other kind.
    void operands(std::string name, std::vector<std::string>& target);
    void flag(std::string name, std::string help, bool& target);
    void text(std::string name, std::string placeholder, std::string help, std::function<void(std::string)> store);
    /// A positive, finite number.
    void seconds(std::string name, std::string help, std::optional<double>& target);
    void whole_number(std::string name, std::string placeholder, std::string help, std::uint64_t least,
                      std::function<void(std::uint64_t)> store, std::uint64_t most = UINT64_MAX);

    template <class Value, std::size_t count, class Target>
    void choice(const std::string& name, const std::string& help, const std::array<Choice<Value>, count>& choices,
                Target& target) {
        std::vector<std::string_view> words(count);
        for (std::size_t index = 0; index < count; ++index) {
            words[index] = choices[index].name;
        }
        one_of(name, help, words, [choices, &target](std::size_t index) { target = choices[index].value; });
    }

    /// False if it printed the help or the version instead. Throws UsageError.
    [[nodiscard]] bool parse(Arguments arguments) const;
    /// Throws the UsageError for a fault that only the command can see.
    [[noreturn]] void refuse(std::string_view fault) const;

private:
    struct Option {
        std::string name;
        /// Empty for a flag.
        std::string placeholder;
        std::string help;
        /// Completes "--name takes".
        std::string expected;
        /// False if the text is not what is expected.
        std::function<bool(std::string_view)> read;
    };

    struct Operand {
        std::string name;
        std::string* target;
    };

    void one_of(const std::string& name, const std::string& help, const std::vector<std::string_view>& words,
                std::function<void(std::size_t)> store);
    void store_operands(const std::vector<std::string>& words) const;

    std::string command_;
    std::string introduction_;
    std::vector<Option> options_;
    std::vector<Operand> operands_;
    std::vector<std::string>* all_operands_ = nullptr;
};

} // namespace ratchet::cli
