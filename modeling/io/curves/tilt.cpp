#include "modeling/io/curves/tilt.h"

#include <utility>

#include "modeling/io/archives/zip_reader.h"
#include "modeling/io/text/json_field.h"
#include "modeling/io/text/text.h"

// Open Brush's SketchWriter.cs describes the layout of data.sketch, and its SketchMetadata.cs that of metadata.json.
namespace soapwire {
namespace {

constexpr std::uint32_t sketch_sentinel = 0xc576a5cd;

/// The extensions of a stroke, as the numbers of their bits in its mask.
constexpr unsigned scale_extension = 1;
constexpr unsigned layer_extension = 4;
/// An extension before this one is four bytes, and the others begin with their length.
constexpr unsigned first_sized_extension = 16;

/// Takes little-endian values from the front of data.sketch.
struct SketchBytes {
    std::string_view rest;

    std::string_view take(std::size_t size) {
        if (size > rest.size()) {
            throw Error("its data.sketch is cut short");
        }
        return std::exchange(rest, rest.substr(size)).substr(0, size);
    }

    template <class Value>
    Value next() {
        Value value{};
        std::memcpy(&value, take(sizeof(value)).data(), sizeof(value));
        return value;
    }
};

struct BrushStroke {
    Polyline points;
    double width = 0;
    std::size_t layer = 0;
};

BrushStroke next_brush_stroke(SketchBytes& bytes) {
    bytes.take(5 * sizeof(float));  // The brush and its colour.
    BrushStroke stroke{{}, bytes.next<float>()};
    const auto stroke_mask = bytes.next<std::uint32_t>();
    const auto point_mask = bytes.next<std::uint32_t>();
    for (unsigned bit = 0; bit < 32; ++bit) {
        if ((stroke_mask >> bit & 1U) == 0) {
            continue;
        }
        if (bit == scale_extension) {
            stroke.width *= bytes.next<float>();
        } else if (bit == layer_extension) {
            stroke.layer = bytes.next<std::uint32_t>();
        } else {
            bytes.take(bit < first_sized_extension ? 4 : bytes.next<std::uint32_t>());
        }
    }
    for (auto left = bytes.next<std::uint32_t>(); left > 0; --left) {
        stroke.points.emplace_back(Eigen::Vector3f(bytes.next<std::array<float, 3>>().data()).cast<double>());
        // The orientation, and extensions such as the pressure, whose effect depends on a brush that is not in the
        // file.
        bytes.take((4 + std::popcount(point_mask)) * sizeof(float));
    }
    return stroke;
}

struct TiltLayer {
    bool is_visible = true;
    Affine transform = Affine::Identity();
};

/// A layer's transform is a list of its position, its rotation as a quaternion, and its scale.
TiltLayer parse_tilt_layer(const JsonField& entry) {
    TiltLayer layer{!entry.find("Visible") || entry["Visible"].flag()};
    if (const std::vector<JsonField> parts = entry.items("Transform"); !parts.empty()) {
        const std::vector<JsonField> turn = parts.size() == 3 ? parts[1].items() : std::vector<JsonField>();
        if (turn.size() != 4) {
            entry["Transform"].fail("expected a position, a quaternion and a scale");
        }
        // A scale of 0 is what a transform holds that was never set.
        if (const double scale = parts[2].number(); scale != 0) {
            const Eigen::Quaterniond rotation(turn[3].number(), turn[0].number(), turn[1].number(), turn[2].number());
            layer.transform.translate(parts[0].point()).rotate(rotation.normalized()).scale(scale);
        }
    }
    return layer;
}

/// Reads the layers from metadata.json, and counts what the sketch shows beside its strokes.
std::vector<TiltLayer> parse_tilt_metadata(const std::string& bytes, NonCurveContent& others) {
    const std::string text = with_valid_utf8(decode_text(bytes));
    require_shallow_json("its metadata.json", text);
    const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
    if (!root.is_object()) {
        throw Error("its metadata.json is not a valid JSON object");
    }
    for (const auto& [key, noun] :
         {std::pair("ModelIndex", "imported model"), std::pair("Models", "imported model"),
          std::pair("ImageIndex", "reference image"), std::pair("TextWidgets", "text object")}) {
        if (const auto list = root.find(key); list != root.end() && !list->empty()) {
            others.skip(noun, list->size());
        }
    }
    std::vector<TiltLayer> layers;
    if (const auto list = root.find("Layers"); list != root.end() && !list->is_null()) {
        std::ranges::transform(JsonField(*list, "metadata.json: Layers").items(), std::back_inserter(layers),
                               parse_tilt_layer);
    }
    return layers;
}

/// The archive follows a header that states its own size. Its offsets may count from either of the two starts.
ArchiveEntries unpack_tilt(std::string_view bytes) {
    if (!bytes.starts_with("tilT") || bytes.size() < 16) {
        if (bytes.starts_with("PK")) {
            return unzip(bytes);
        }
        throw Error("this is not a sketch of Open Brush or Tilt Brush: it does not start with their header");
    }
    const std::size_t header = std::min<std::size_t>(SketchBytes{bytes.substr(4)}.next<std::uint16_t>(), bytes.size());
    // The last record of an archive states the size and the offset of the directory that comes just before it.
    const std::size_t last = bytes.rfind("PK\5\6");
    if (last != std::string_view::npos && last + 20 <= bytes.size()) {
        const auto [size, offset] = SketchBytes{bytes.substr(last + 12)}.next<std::array<std::uint32_t, 2>>();
        bytes.remove_prefix(header + size + offset == last ? header : 0);
    }
    return unzip(bytes);
}

FileContents parse_tilt(const ArchiveEntries& entries, const ReadOptions& options) {
    if (!entries.contains("data.sketch")) {
        throw Error("it has no data.sketch, which would hold the strokes");
    }
    SketchBytes bytes{entries.at("data.sketch")};
    if (bytes.next<std::uint32_t>() != sketch_sentinel) {
        throw Error("its data.sketch does not hold strokes");
    }
    if (const auto version = bytes.next<std::uint32_t>(); version != 5 && version != 6) {
        throw Error(fmt::format("its strokes are of version {}, and only 5 and 6 are read", version));
    }
    bytes.take(4);
    bytes.take(bytes.next<std::uint32_t>());
    NonCurveContent others(options);
    const std::vector<TiltLayer> layers = entries.contains("metadata.json")
                                              ? parse_tilt_metadata(entries.at("metadata.json"), others)
                                              : std::vector<TiltLayer>();
    FileContents contents;
    for (std::uint32_t i = 0, count = bytes.next<std::uint32_t>(); i < count; ++i) {
        BrushStroke stroke = next_brush_stroke(bytes);
        const TiltLayer layer = stroke.layer < layers.size() ? layers[stroke.layer] : TiltLayer();
        if (!layer.is_visible) {
            others.skip("hidden stroke");
            continue;
        }
        stroke.width = std::abs(stroke.width) * layer.transform.linear().col(0).norm();
        if (!(stroke.width <= largest_number)) {
            throw Error(fmt::format("the brush size of stroke {} is not finite, or is beyond {:g}", i, largest_number));
        }
        for (Vec3& point : stroke.points) {
            point = layer.transform * point;
            point.z() = 0 - point.z();
        }
        contents.strokes.push_back(std::move(stroke.points));
        contents.widths.push_back(stroke.width);
    }
    if (!bytes.rest.empty()) {
        contents.warnings.push_back(
            fmt::format("skipped {} after the last stroke", counted(bytes.rest.size(), "byte")));
    }
    others.finish(contents);
    return contents;
}

}  // namespace

FileContents read_tilt(const std::filesystem::path& path, const ReadOptions& options) {
    const std::string bytes = read_bytes(path);
    try {
        return parse_tilt(unpack_tilt(bytes), options);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
