#include "modeling/io/png.h"

#include <png.h>
#include <zlib.h>

#include "modeling/common/messages.h"
#include "modeling/io/binary.h"

namespace soapwire {

namespace {

/// A negative `stride` takes the rows from the bottom up.
std::string encode_png(const void* pixels, int width, int height, unsigned format, int stride) {
    png_image header{};
    header.version = PNG_IMAGE_VERSION;
    header.width = width;
    header.height = height;
    header.format = format;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    std::string bytes(size, 0);
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, pixels, stride, nullptr) == 0) {
        throw Error(fmt::format("cannot encode the picture: {}", static_cast<const char*>(header.message)));
    }
    return bytes.substr(0, size);
}

std::string big_endian_bytes(std::size_t number) {
    const std::string bytes = raw_bytes(static_cast<std::uint32_t>(number));
    return {bytes.rbegin(), bytes.rend()};
}

}  // namespace

void write_png(std::ostream& out, const Image& image) {
    out << encode_png(image.to_srgb().data(), image.width(), image.height(), PNG_FORMAT_RGB, 0);
}

std::string encode_grey_png(std::span<const std::uint8_t> pixels, int width,
                            const std::map<std::string, std::string>& texts) {
    // libpng's simple interface has no texts, so their chunks go in after the signature and the header.
    constexpr std::size_t after_header = 33;
    std::string bytes =
        encode_png(pixels.data(), width, static_cast<int>(pixels.size() / width), PNG_FORMAT_GRAY, -width);
    for (const auto& [key, text] : texts) {
        const std::string chunk = fmt::format("tEXt{}{}{}", key, '\0', text);
        const auto check = crc32_z(0, reinterpret_cast<const Bytef*>(chunk.data()), chunk.size());
        bytes.insert(after_header, big_endian_bytes(chunk.size() - 4) + chunk + big_endian_bytes(check));
    }
    return bytes;
}

}  // namespace soapwire
