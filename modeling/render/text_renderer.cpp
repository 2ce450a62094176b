#include "modeling/render/text_renderer.h"

#include <stb/stb_truetype.h>

#include <cmath>

namespace soapwire {

extern const char* const embedded_font;

void draw_text(Image& image, int x, int y, std::string_view text, const TextRenderer& style) {
    stbtt_fontinfo font{};
    stbtt_InitFont(&font, reinterpret_cast<const unsigned char*>(embedded_font), 0);
    const float scale = stbtt_ScaleForMappingEmToPixels(&font, style.size);
    std::vector<float> starts{0};
    for (const char letter : text) {
        int advance = 0;
        stbtt_GetCodepointHMetrics(&font, letter, &advance, nullptr);
        starts.push_back(starts.back() + scale * advance);
    }
    const float left = x - starts.back() * static_cast<int>(style.align) / 2;
    const int baseline = y + static_cast<int>(std::lround(0.36F * style.size));
    for (std::size_t i = 0; i < text.size(); ++i) {
        const float pen = std::floor(left + starts[i]);
        int width = 0;
        int height = 0;
        int across = 0;
        int down = 0;
        unsigned char* const glyph = stbtt_GetCodepointBitmapSubpixel(&font, scale, scale, left + starts[i] - pen, 0,
                                                                      text[i], &width, &height, &across, &down);
        for (int k = 0; k < width * height; ++k) {
            // Dark text that is blended in linear light looks thin unless its edges are strengthened.
            const float gap = 1 - glyph[k] / 255.0F;
            image.blend(static_cast<int>(pen) + across + k % width, baseline + down + k / width, style.colour,
                        1 - gap * gap);
        }
        stbtt_FreeBitmap(glyph, nullptr);
    }
}

}  // namespace soapwire
