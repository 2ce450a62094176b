#include "modeling/io/png.h"

#include <png.h>

#include "modeling/messages.h"

namespace soapwire {

void write_png(std::ostream& out, const Image& image) {
    const std::vector<std::uint8_t> pixels = image.to_srgb();
    png_image header{};
    header.version = PNG_IMAGE_VERSION;
    header.width = image.width();
    header.height = image.height();
    header.format = PNG_FORMAT_RGB;
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(header);
    std::vector<char> bytes(size);
    if (png_image_write_to_memory(&header, bytes.data(), &size, 0, pixels.data(), 0, nullptr) == 0) {
        throw Error(fmt::format("cannot encode the picture: {}", static_cast<const char*>(header.message)));
    }
    out.write(bytes.data(), static_cast<std::streamsize>(size));
}

}  // namespace soapwire
