#include "modeling/io/archives/zip_writer.h"

#define ZLIB_CONST
#include <zlib.h>

#include <limits>
#include <memory>
#include <stdexcept>

#include "modeling/io/binary.h"

// The records are those of sections 4.3.7, 4.3.12 and 4.3.16 of PKWARE's APPNOTE.
namespace soapwire {
namespace {

std::string zip_short(std::size_t value) {
    return raw_bytes(static_cast<std::uint16_t>(value));
}

std::string zip_long(std::uint64_t value) {
    if (value >= std::numeric_limits<std::uint32_t>::max()) {
        throw std::length_error("the archive would pass the limit of 4 GB");
    }
    return raw_bytes(static_cast<std::uint32_t>(value));
}

/// The position in a stream, or 0 if the stream has failed, which its owner reports.
std::uint64_t zip_position(std::ostream& out) {
    return std::max<std::streamoff>(out.tellp(), 0);
}

/// The fields that an entry's own header and its line in the central directory share.
std::string entry_fields(const std::string& name, std::uint32_t checksum, std::uint64_t packed, std::uint64_t size) {
    constexpr std::size_t version_needed = 20;
    constexpr std::size_t utf8_names = 0x800;
    constexpr std::size_t first_of_january_1980 = 0x21;
    return zip_short(version_needed) + zip_short(utf8_names) + zip_short(Z_DEFLATED) + zip_short(0) +
           zip_short(first_of_january_1980) + raw_bytes(checksum) + zip_long(packed) + zip_long(size) +
           zip_short(name.size()) + zip_short(0);
}

}  // namespace

void ZipWriter::add(const std::string& name, const std::function<void(const Append&)>& produce) {
    const std::uint64_t start = zip_position(out_);
    out_ << "PK\3\4" << entry_fields(name, 0, 0, 0) << name;
    z_stream stream{};
    if (deflateInit2(&stream, level_, Z_DEFLATED, -MAX_WBITS, 8, Z_DEFAULT_STRATEGY) != Z_OK) {
        throw std::bad_alloc();
    }
    const std::unique_ptr<z_stream, int (*)(z_stream*)> cleaner(&stream, deflateEnd);
    std::string packed(1U << 16U, '\0');
    uLong checksum = 0;
    const auto pack = [&](std::string_view bytes, int flush) {
        stream.next_in = reinterpret_cast<const Bytef*>(bytes.data());
        stream.avail_in = static_cast<uInt>(bytes.size());
        checksum = bytes.empty() ? checksum : crc32(checksum, stream.next_in, stream.avail_in);
        do {
            stream.next_out = reinterpret_cast<Bytef*>(packed.data());
            stream.avail_out = static_cast<uInt>(packed.size());
            deflate(&stream, flush);
            out_.write(packed.data(), std::ssize(packed) - stream.avail_out);
        } while (stream.avail_out == 0);
    };
    produce([&](std::string_view bytes) { pack(bytes, Z_NO_FLUSH); });
    pack({}, Z_FINISH);

    const std::string fields = entry_fields(name, checksum, stream.total_out, stream.total_in);
    out_.seekp(static_cast<std::streamoff>(start) + 4) << fields;
    out_.seekp(0, std::ios::end);
    // The entry has no comment and no attributes, and is on the first disk.
    directory_ += "PK\1\2" + zip_short(20) + fields + std::string(10, '\0') + zip_long(start) + name;
    ++entries_;
}

void ZipWriter::add(const std::string& name, std::string_view contents) {
    add(name, [&](const Append& append) { append(contents); });
}

void ZipWriter::finish() {
    const std::uint64_t start = zip_position(out_);
    out_ << directory_ << "PK\5\6" << zip_long(0) << zip_short(entries_) << zip_short(entries_)
         << zip_long(directory_.size()) << zip_long(start) << zip_short(0);
}

}  // namespace soapwire
