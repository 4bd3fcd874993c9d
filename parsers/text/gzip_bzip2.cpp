#include "parsers/text/decompressors.hpp"

#include <boost/iostreams/filter/bzip2.hpp>
#include <boost/iostreams/filter/gzip.hpp>

#include <ios>
#include <string>

namespace ratchet {

namespace {

namespace io = boost::iostreams;

/// A ByteSource as Boost's filters expect it.
struct Device {
    using char_type = char;
    using category = io::source_tag;

    ByteSource* source;

    std::streamsize read(char* block, std::streamsize size) const {
        const std::size_t count = source->read({block, static_cast<std::size_t>(size)});
        return count == 0 ? -1 : static_cast<std::streamsize>(count);
    }
};

template <class Filter> class FilteredSource final : public ByteSource {
public:
    FilteredSource(ByteSource& archive, const char* kind) : archive_{&archive}, kind_(kind) {}

    std::size_t read(std::span<char> block) override {
        try {
            std::streamsize count = 0;
            while (count == 0) {
                count = filter_.read(archive_, block.data(), static_cast<std::streamsize>(block.size()));
            }
            return count < 0 ? 0 : static_cast<std::size_t>(count);
        } catch (const std::ios_base::failure&) {
            throw SourceError(std::string("the ") + kind_ + " archive is truncated or corrupt");
        }
    }

private:
    Device archive_;
    const char* kind_;
    Filter filter_;
};

} // namespace

std::unique_ptr<ByteSource> open_gzip(PeekableSource& archive) {
    return std::make_unique<FilteredSource<io::gzip_decompressor>>(archive, "gzip");
}

std::unique_ptr<ByteSource> open_bzip2(PeekableSource& archive) {
    return std::make_unique<FilteredSource<io::bzip2_decompressor>>(archive, "bzip2");
}

} // namespace ratchet
