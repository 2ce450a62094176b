#include "modeling/io/curves/tilt.h"

#include <utility>

#include "modeling/io/archives/zip_reader.h"
#include "modeling/io/curves/tilt_brushes.h"
#include "modeling/io/text/json_field.h"
#include "modeling/io/text/text.h"

// Open Brush's SketchWriter.cs describes the layout of data.sketch, and its SketchMetadata.cs that of metadata.json.
namespace soapwire {
namespace {

constexpr std::uint32_t sketch_sentinel = 0xc576a5cd;

/// The extensions of a stroke, as the numbers of their bits in its mask.
constexpr unsigned scale_extension = 1;
constexpr unsigned layer_extension = 4;
constexpr unsigned frame_extension = 5;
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
    /// The position of its brush in the metadata's list.
    std::size_t brush = 0;
    std::size_t layer = 0;
    /// The frame of an animation at which it appears.
    std::optional<std::uint32_t> frame;
};

BrushStroke next_brush_stroke(SketchBytes& bytes) {
    BrushStroke stroke;
    stroke.brush = bytes.next<std::uint32_t>();
    bytes.take(4 * sizeof(float));  // The colour.
    stroke.width = bytes.next<float>();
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
        } else if (bit == frame_extension) {
            stroke.frame = bytes.next<std::uint32_t>();
        } else {
            bytes.take(bit < first_sized_extension ? 4 : bytes.next<std::uint32_t>());
        }
    }
    for (auto left = bytes.next<std::uint32_t>(); left > 0; --left) {
        stroke.points.emplace_back(Eigen::Vector3f(bytes.next<std::array<float, 3>>().data()).cast<double>());
        // The orientation, and extensions such as the pressure, whose effect depends on the brush.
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

struct TiltMetadata {
    std::vector<TiltLayer> layers;
    std::vector<BrushShape> brushes;

    TiltLayer layer_of(const BrushStroke& stroke) const {
        return stroke.layer < layers.size() ? layers[stroke.layer] : TiltLayer();
    }
    BrushShape shape_of(const BrushStroke& stroke) const {
        return stroke.brush < brushes.size() ? brushes[stroke.brush] : BrushShape::line;
    }
};

/// Reads metadata.json, and counts what the sketch shows beside its strokes.
TiltMetadata parse_tilt_metadata(const std::string& bytes, NonCurveContent& others) {
    const std::string text = with_valid_utf8(decode_text(bytes));
    require_shallow_json("its metadata.json", text);
    const nlohmann::json root = nlohmann::json::parse(text, nullptr, false);
    if (!root.is_object()) {
        throw Error("its metadata.json is not a valid JSON object");
    }
    for (const auto& [key, noun] : {std::pair("ModelIndex", "imported model"), std::pair("Models", "imported model"),
                                    std::pair("ImageIndex", "reference image"), std::pair("Images", "reference image"),
                                    std::pair("Videos", "video"), std::pair("TextWidgets", "text object")}) {
        if (const auto list = root.find(key); list != root.end() && !list->empty()) {
            others.skip(noun, list->size());
        }
    }
    TiltMetadata metadata;
    if (const auto list = root.find("Layers"); list != root.end() && !list->is_null()) {
        std::ranges::transform(JsonField(*list, "metadata.json: Layers").items(), std::back_inserter(metadata.layers),
                               parse_tilt_layer);
    }
    if (const auto list = root.find("BrushIndex"); list != root.end() && list->is_array()) {
        for (const nlohmann::json& guid : *list) {
            metadata.brushes.push_back(brush_shape(guid.is_string() ? guid.get<std::string>() : ""));
        }
    }
    return metadata;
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

/// Both programs also open a sketch that is a folder with the archive's entries as its files.
ArchiveEntries read_tilt_folder(const std::filesystem::path& folder) {
    ArchiveEntries entries;
    for (const char* const name : {"data.sketch", "metadata.json"}) {
        if (std::error_code missing; std::filesystem::is_regular_file(folder / name, missing)) {
            entries.emplace(name, read_bytes(folder / name));
        }
    }
    return entries;
}

std::vector<BrushStroke> parse_brush_strokes(std::string_view data, Warnings& warnings) {
    SketchBytes bytes{data};
    if (bytes.next<std::uint32_t>() != sketch_sentinel) {
        throw Error("its data.sketch does not hold strokes");
    }
    if (const auto version = bytes.next<std::uint32_t>(); version != 5 && version != 6) {
        throw Error(fmt::format("its strokes are of version {}, and only 5 and 6 are read", version));
    }
    bytes.take(4);
    bytes.take(bytes.next<std::uint32_t>());
    std::vector<BrushStroke> strokes;
    for (std::uint32_t i = 0, count = bytes.next<std::uint32_t>(); i < count; ++i) {
        strokes.push_back(next_brush_stroke(bytes));
    }
    if (!bytes.rest.empty()) {
        warnings.push_back(fmt::format("skipped {} after the last stroke", counted(bytes.rest.size(), "byte")));
    }
    return strokes;
}

/// Moves stroke `number` from its layer into the sketch's coordinates, with right-handed axes.
void place_brush_stroke(BrushStroke& stroke, const Affine& layer, std::size_t number) {
    stroke.width = std::abs(stroke.width) * layer.linear().col(0).norm();
    if (!(stroke.width <= largest_number)) {
        throw Error(
            fmt::format("the brush size of stroke {} is not finite, or is beyond {:g}", number, largest_number));
    }
    for (Vec3& point : stroke.points) {
        point = layer * point;
        point.z() = 0 - point.z();
        if (!(point.array().abs() <= largest_number).all()) {
            throw Error(
                fmt::format("stroke {} has a point that is not finite, or is beyond {:g}", number, largest_number));
        }
    }
}

FileContents parse_tilt(const ArchiveEntries& entries, const ReadOptions& options) {
    if (!entries.contains("data.sketch")) {
        throw Error("it has no data.sketch, which would hold the strokes");
    }
    FileContents contents;
    contents.has_faces_beside_curves = true;
    std::vector<BrushStroke> strokes = parse_brush_strokes(entries.at("data.sketch"), contents.warnings);
    NonCurveContent others(options);
    const TiltMetadata metadata =
        entries.contains("metadata.json") ? parse_tilt_metadata(entries.at("metadata.json"), others) : TiltMetadata();
    std::set<std::uint32_t> frames;
    for (const BrushStroke& stroke : strokes) {
        if (stroke.frame && metadata.layer_of(stroke).is_visible) {
            frames.insert(*stroke.frame);
        }
    }
    std::size_t later_strokes = 0;
    std::size_t concave_hulls = 0;
    for (std::size_t i = 0; i < strokes.size(); ++i) {
        BrushStroke& stroke = strokes[i];
        const TiltLayer layer = metadata.layer_of(stroke);
        if (!layer.is_visible) {
            others.skip("hidden stroke");
            continue;
        }
        if (stroke.frame && *stroke.frame != *frames.begin()) {
            ++later_strokes;
            continue;
        }
        place_brush_stroke(stroke, layer.transform, i);
        concave_hulls += metadata.shape_of(stroke) == BrushShape::concave_hull ? 1 : 0;
        if (metadata.shape_of(stroke) == BrushShape::convex_hull) {
            if (const TriangleMesh hull = hull_of_stroke(stroke.points, stroke.width); !hull.triangles.empty()) {
                others.add_placed(hull.vertices, hull.triangles, Affine::Identity());
                continue;
            }
        }
        contents.strokes.push_back(std::move(stroke.points));
        contents.widths.push_back(stroke.width);
    }
    if (later_strokes > 0) {
        contents.warnings.push_back(fmt::format("it is an animation: used its first frame, and skipped {} in {}",
                                                counted(later_strokes, "stroke"),
                                                counted(frames.size() - 1, "later frame")));
    }
    if (concave_hulls > 0) {
        contents.warnings.push_back(
            fmt::format("the Concave Hull brush is not followed: read {} like those of any other brush",
                        counted(concave_hulls, "stroke")));
    }
    others.finish(contents);
    return contents;
}

}  // namespace

FileContents read_tilt(const std::filesystem::path& path, const ReadOptions& options) {
    std::error_code unreadable;
    const bool is_folder = std::filesystem::is_directory(path, unreadable);
    const std::string bytes = is_folder ? "" : read_bytes(path);
    try {
        return parse_tilt(is_folder ? read_tilt_folder(path) : unpack_tilt(bytes), options);
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", path.string(), error.what()));
    }
}

}  // namespace soapwire
