#include "parsers/model_text.hpp"

#include "core/model/term_graph.hpp"
#include "parsers/logic/term_text.hpp"
#include "parsers/text/characters.hpp"

#include <array>
#include <charconv>
#include <string>

namespace ratchet {

namespace {

using Sink = std::function<void(std::string_view)>;

class BlockWriter {
public:
    explicit BlockWriter(const Sink& sink) : sink_(sink) {}

    void put(char c) {
        if (size_ == block_bytes) {
            flush();
        }
        block_[size_++] = c;
    }
    void put(std::string_view text) {
        for (const char c : text) {
            put(c);
        }
    }
    void put_literal(bool value, std::string_view name) {
        put(value ? " " : " -");
        put(name);
    }
    void put_value(std::string_view name, std::string_view value) {
        const std::string_view mark = needs_quotes(name) ? "\"" : "";
        put(' ');
        put(mark);
        for (const char c : name) {
            put(c == '"' ? mark : "");
            put(c);
        }
        put(mark);
        put('=');
        put(value);
    }
    void flush() {
        sink_({block_.data(), size_});
        size_ = 0;
    }

private:
    static constexpr std::size_t block_bytes = 4096;

    const Sink& sink_;
    std::array<char, block_bytes> block_{};
    std::size_t size_ = 0;
};

/// Calls `visit` with each number from 1 to the last, and its value.
template <class Visit> void for_each_number(const Problem& problem, const Assignment& values, Visit visit) {
    Var next = 0;
    for (std::uint32_t number = 1; number <= problem.last_number; ++number) {
        const bool mentioned = next < problem.numbers.size() && problem.numbers[next] == number;
        visit(number, mentioned && values.value(next));
        next += mentioned ? 1 : 0;
    }
}

} // namespace

bool needs_quotes(std::string_view name) {
    std::string_view rest = name;
    return name.starts_with('"') || take_word(rest) != name;
}

void write_model(const Problem& problem, const Assignment& values, const Sink& sink) {
    BlockWriter out(sink);
    out.put('v');
    switch (problem.format) {
    case Format::opb:
    case Format::wbo:
    case Format::formula:
    case Format::smt2:
        for (Var var = 0; var < problem.names.size(); ++var) {
            out.put_literal(values.value(var), problem.names[var]);
        }
        break;
    case Format::lp:
    case Format::mps:
        for (Var var = 0; var < problem.names.size(); ++var) {
            out.put_value(problem.names[var], problem.stated_value(var, values).to_string());
        }
        break;
    case Format::wcnf:
        out.put(' ');
        for_each_number(problem, values, [&](std::uint32_t, bool value) { out.put(value ? '1' : '0'); });
        break;
    case Format::cnf:
        for_each_number(problem, values, [&](std::uint32_t number, bool value) {
            std::array<char, 10> digits{};
            out.put_literal(value, {digits.data(), std::to_chars(digits.begin(), digits.end(), number).ptr});
        });
        out.put(" 0");
        break;
    }
    out.put('\n');
    if (problem.format == Format::formula && problem.graph->has_terms()) {
        for_each_class(problem, values, [&](const std::vector<std::string>& terms) {
            for (const std::string& term : terms) {
                out.put(&term == terms.data() ? "e " : " = ");
                out.put(term);
            }
            out.put('\n');
        });
    }
    out.flush();
}

} // namespace ratchet
