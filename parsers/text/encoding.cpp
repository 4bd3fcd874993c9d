#include "parsers/text/encoding.hpp"

#include <boost/locale/utf.hpp>

#include <array>
#include <iterator>

namespace ratchet {

namespace {

namespace utf = boost::locale::utf;

constexpr char32_t byte_order_mark = 0xFEFF;
constexpr char32_t replacement_character = 0xFFFD;
constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";
constexpr std::size_t bytes_to_judge = 16;

struct WideEncoding {
    std::size_t unit_bytes;
    bool big_endian;

    [[nodiscard]] char32_t first_unit(std::string_view bytes) const {
        char32_t unit = 0;
        for (std::size_t i = 0; i < unit_bytes; ++i) {
            unit = unit << 8U | static_cast<unsigned char>(bytes[big_endian ? i : unit_bytes - 1 - i]);
        }
        return unit;
    }

    [[nodiscard]] bool marks(std::string_view head) const {
        return head.size() >= unit_bytes && first_unit(head) == byte_order_mark;
    }

    /// Every format starts with an ASCII character, which gives a wide encoding away even without a mark.
    [[nodiscard]] bool starts_as_text(std::string_view head) const {
        return head.size() >= 2 * unit_bytes && first_unit(head) >= '\t' && first_unit(head) <= '~' &&
               first_unit(head.substr(unit_bytes)) != 0;
    }
};

// UTF-32 comes first, because its little-endian mark starts with UTF-16's.
constexpr std::array<WideEncoding, 4> wide_encodings{{{4, false}, {4, true}, {2, false}, {2, true}}};

class WideText final : public ByteSource {
public:
    WideText(std::unique_ptr<PeekableSource> source, WideEncoding encoding)
        : source_(std::move(source)), encoding_(encoding) {}

    std::size_t read(std::span<char> block) override {
        if (next_ == decoded_.size()) {
            decode_block();
        }
        const std::size_t count = decoded_.copy(block.data(), block.size(), next_);
        next_ += count;
        return count;
    }

private:
    static constexpr std::size_t longest_character = 4;

    void decode_block() {
        decoded_.clear();
        next_ = 0;
        const std::string_view bytes = source_->peek(longest_character);
        std::string_view rest = bytes;
        // A shorter tail may be half of a surrogate pair: it waits for the next block, unless it is all there is.
        while (rest.size() >= longest_character || (decoded_.empty() && !rest.empty())) {
            const char32_t character = take_character(rest);
            utf::utf_traits<char>::encode(utf::is_valid_codepoint(character) ? character : replacement_character,
                                          std::back_inserter(decoded_));
        }
        source_->skip(bytes.size() - rest.size());
    }

    char32_t take_character(std::string_view& bytes) const {
        using Utf16 = utf::utf_traits<char16_t>;
        const std::size_t width = encoding_.unit_bytes;
        if (bytes.size() < width) {
            throw SourceError("the text is truncated in the middle of a character");
        }
        const char32_t first = encoding_.first_unit(bytes);
        bytes.remove_prefix(width);
        if (width == 2 && bytes.size() >= width && Utf16::is_first_surrogate(static_cast<char16_t>(first))) {
            const auto second = static_cast<char16_t>(encoding_.first_unit(bytes));
            if (Utf16::is_second_surrogate(second)) {
                bytes.remove_prefix(width);
                return Utf16::combine_surrogate(static_cast<char16_t>(first), second);
            }
        }
        return first;
    }

    std::unique_ptr<PeekableSource> source_;
    WideEncoding encoding_;
    std::string decoded_;
    std::size_t next_ = 0;
};

} // namespace

std::unique_ptr<ByteSource> as_utf8(std::unique_ptr<ByteSource> source) {
    auto bytes = std::make_unique<PeekableSource>(std::move(source));
    const std::string_view head = bytes->peek(bytes_to_judge);
    for (const WideEncoding& encoding : wide_encodings) {
        if (encoding.marks(head) || encoding.starts_as_text(head)) {
            bytes->skip(encoding.marks(head) ? encoding.unit_bytes : 0);
            return std::make_unique<WideText>(std::move(bytes), encoding);
        }
    }
    bytes->skip(head.starts_with(utf8_mark) ? utf8_mark.size() : 0);
    return bytes;
}

} // namespace ratchet
