#include "modeling/io/curves/gltf_document.h"

#include "modeling/io/binary.h"
#include "modeling/io/curves/gltf_uri.h"
#include "modeling/io/file_contents.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

constexpr std::size_t glb_header_size = 12;
constexpr std::size_t glb_chunk_header_size = 8;
/// The limit on all numbers that are read through accessors. Morph targets and skins can use one accessor many times.
constexpr std::size_t most_accessor_numbers = 32 * most_sketch_points;

[[noreturn]] void refuse_gltf_version(std::string_view major) {
    throw Error(fmt::format("this is glTF {}, and only glTF 2 is read: export or convert it as glTF 2.0", major));
}

void require_gltf_2(const nlohmann::json& root) {
    if (!root.is_object()) {
        throw Error("this is not glTF: its JSON is not an object");
    }
    const auto asset = root.find("asset");
    if (asset != root.end() && asset->contains("version")) {
        const nlohmann::json& version = asset->at("version");
        const std::string text = version.is_string() ? version.get<std::string>() : version.dump();
        const std::string major = text.substr(0, text.find('.'));
        if (major.size() == 1 && major != "2" && parse_number(major)) {
            refuse_gltf_version(major);
        }
    } else if (root.contains("meshes") && root["meshes"].is_object()) {
        // Version 1 need not say so, but it keeps its parts in objects instead of lists.
        refuse_gltf_version("1");
    } else if (asset == root.end() && !root.contains("meshes")) {
        throw Error("this is not glTF: it has no \"asset\"");
    }
}

/// Unlike `read_json`, this accepts a repeated key, which is most likely in a part that is not used.
nlohmann::json parse_gltf_json(std::string_view bytes) {
    const std::string text = with_valid_utf8(decode_text(std::string(bytes)));
    require_shallow_json("its JSON", text);
    try {
        return nlohmann::json::parse(text, nullptr, true, true);
    } catch (const nlohmann::json::exception& error) {
        const std::string_view cause = error.what();
        throw Error(fmt::format("not valid JSON: {}", cause.substr(cause.find(' ') + 1, 160)));
    }
}

std::size_t gltf_byte_count(const JsonField& object, const char* key) {
    const std::optional<JsonField> count = gltf_member(object, key);
    return count ? count->whole(0, std::numeric_limits<int>::max()) : 0;
}

NumberType gltf_component_type(const JsonField& component) {
    static const std::map<int, NumberType> types{{5120, {'i', 1}}, {5121, {'u', 1}}, {5122, {'i', 2}},
                                                 {5123, {'u', 2}}, {5125, {'u', 4}}, {5126, {'f', 4}}};
    const int code = component.whole(0, std::numeric_limits<int>::max());
    if (!types.contains(code)) {
        component.fail(fmt::format("{} is not a component type", code));
    }
    return types.at(code);
}

double largest_whole_number(const NumberType& type) {
    return std::exp2(8 * type.size - (type.kind == 'i' ? 1 : 0)) - 1;
}

/// The name of the extension that compresses `object`, or nothing.
std::string compression_extension(const JsonField& object) {
    if (const auto extensions = object.find("extensions"); extensions && extensions->value().is_object()) {
        for (auto entry = extensions->value().begin(); entry != extensions->value().end(); ++entry) {
            if (entry.key().ends_with("_compression")) {
                return entry.key();
            }
        }
    }
    return {};
}

std::string compression_name(const std::string& extension) {
    if (extension == "KHR_draco_mesh_compression") {
        return fmt::format("Draco ({})", extension);
    }
    return extension.ends_with("_meshopt_compression") ? fmt::format("meshopt ({})", quoted_word(extension))
                                                       : quoted_word(extension);
}

}  // namespace

std::optional<JsonField> gltf_member(const JsonField& object, const char* key) {
    std::optional<JsonField> field = object.find(key);
    if (field && (field->value().empty() || field->value() == -1)) {
        return {};
    }
    return field;
}

std::vector<JsonField> gltf_items(const JsonField& object, const char* key) {
    return gltf_member(object, key) ? object.items(key) : std::vector<JsonField>();
}

std::optional<JsonField> gltf_extension(const JsonField& object, const char* name) {
    const std::optional<JsonField> extensions = object.find("extensions");
    return extensions ? extensions->find(name) : std::nullopt;
}

GltfDocument::GltfDocument(std::string_view bytes, std::filesystem::path folder) : folder_(std::move(folder)) {
    json_ = parse_gltf_json(bytes.starts_with("glTF") ? split_chunks(bytes) : bytes);
    require_gltf_2(json_);
}

/// Keeps the binary chunk of a GLB file, and returns its JSON chunk.
std::string_view GltfDocument::split_chunks(std::string_view bytes) {
    const auto word = [&](std::size_t at) { return static_cast<std::size_t>(NumberType{'u', 4}.load(&bytes[at])); };
    const std::size_t start = glb_header_size + glb_chunk_header_size;
    if (bytes.size() >= start && word(4) != 2) {
        refuse_gltf_version(std::to_string(word(4)));
    }
    if (bytes.size() < start || word(glb_header_size) > bytes.size() - start) {
        throw Error("the file is cut short");
    }
    if (bytes.substr(start - 4, 4) != "JSON") {
        throw Error("the first chunk of the file is not its JSON");
    }
    const std::string_view text = bytes.substr(start, word(glb_header_size));
    const auto is_binary_chunk = [&](std::size_t at) {
        return at + glb_chunk_header_size <= bytes.size() && bytes.substr(at + 4, 4) == std::string_view("BIN\0", 4);
    };
    for (std::size_t at = start + text.size(); at + glb_chunk_header_size <= bytes.size();
         at += glb_chunk_header_size + word(at)) {
        // Chunks should be padded to four bytes. Some writers do not pad, and some do not count the padding.
        if (const std::size_t aligned = (at + 3) / 4 * 4; is_binary_chunk(aligned)) {
            at = aligned;
        }
        if (is_binary_chunk(at)) {
            binary_chunk_ = bytes.substr(at + glb_chunk_header_size, word(at));
            break;
        }
    }
    return text.substr(0, text.find_last_not_of('\0') + 1);
}

const std::vector<JsonField>& GltfDocument::list(const char* name) {
    const auto [known, is_new] = lists_.try_emplace(name);
    if (is_new && gltf_member(root(), name)) {
        known->second = root().items(name);
    }
    return known->second;
}

const JsonField& GltfDocument::entry(const char* name, const JsonField& reference) {
    const std::vector<JsonField>& entries = list(name);
    return entries[reference.position(entries.size(), fmt::format("\"{}\" entry", name))];
}

bool GltfDocument::is_required(const std::string& extension) const {
    const auto required = json_.find("extensionsRequired");
    return required != json_.end() && std::find(required->begin(), required->end(), extension) != required->end();
}

std::string GltfDocument::compression(const JsonField& primitive) {
    // A file may hold an uncompressed copy too, for readers that lack the extension.
    for (const auto& reference : {primitive["attributes"].find("POSITION"), gltf_member(primitive, "indices")}) {
        if (!reference) {
            continue;
        }
        const std::optional<JsonField> view_reference = gltf_member(entry("accessors", *reference), "bufferView");
        if (!view_reference) {
            if (const std::string extension = compression_extension(primitive); !extension.empty()) {
                return compression_name(extension);
            }
            continue;
        }
        const JsonField& view = entry("bufferViews", *view_reference);
        if (const std::string extension = compression_extension(view); !extension.empty()) {
            const JsonField& copy = entry("buffers", view["buffer"]);
            const bool has_copy = gltf_member(copy, "uri") || (binary_chunk_ && view["buffer"].value() == 0);
            if (is_required(extension) || !has_copy) {
                return compression_name(extension);
            }
        }
    }
    return {};
}

std::string_view GltfDocument::buffer(const JsonField& reference) {
    const JsonField& description = entry("buffers", reference);
    const std::size_t position = &description - list("buffers").data();
    if (const auto known = embedded_buffers_.find(position); known != embedded_buffers_.end()) {
        return known->second;
    }
    const std::string uri = gltf_member(description, "uri") ? description["uri"].text() : "";
    if (uri.empty()) {
        if (position > 0 || !binary_chunk_) {
            description.fail("it has no \"uri\", and the file has no binary chunk for it");
        }
        return *binary_chunk_;
    }
    try {
        if (lower_case(uri.substr(0, 5)) == "data:") {
            return embedded_buffers_[position] = decode_data_uri(uri);
        }
        const std::filesystem::path file = resolve_file_uri(uri, folder_);
        if (!external_buffers_.contains(file)) {
            external_buffers_[file] = read_bytes(file);
        }
        return external_buffers_[file];
    } catch (const Error& error) {
        description.fail(error.what());
    }
}

Eigen::MatrixXd GltfDocument::read_view(const JsonField& source, const JsonField& component, int count, int width) {
    const NumberType type = gltf_component_type(component);
    const JsonField& view = entry("bufferViews", source["bufferView"]);
    const std::string_view data = buffer(view["buffer"]);
    if (count == 0) {
        return Eigen::MatrixXd::Zero(0, width);
    }
    const std::size_t element_size = width * type.size;
    const std::size_t given_stride = gltf_byte_count(view, "byteStride");
    const std::size_t stride = given_stride > 0 ? given_stride : element_size;
    const std::size_t view_offset = gltf_byte_count(view, "byteOffset");
    const std::size_t offset = gltf_byte_count(source, "byteOffset");
    const std::size_t end = offset + (count - 1) * stride + element_size;
    if (end > gltf_byte_count(view, "byteLength")) {
        source.fail("it reaches past the end of its buffer view");
    }
    if (view_offset + end > data.size()) {
        view.fail(fmt::format("its buffer is cut short: it has {}", counted(data.size(), "byte")));
    }
    const char* const start = data.data() + view_offset + offset;
    return Eigen::MatrixXd::NullaryExpr(
        count, width, [&](Eigen::Index i, Eigen::Index j) { return type.load(start + i * stride + j * type.size); });
}

double GltfDocument::largest_component(const JsonField& reference) {
    return largest_whole_number(gltf_component_type(entry("accessors", reference)["componentType"]));
}

Eigen::MatrixXd GltfDocument::read_accessor(const JsonField& reference, int width) {
    const JsonField& accessor = entry("accessors", reference);
    static const std::map<int, std::string_view> types{{1, "SCALAR"}, {3, "VEC3"}, {4, "VEC4"}, {16, "MAT4"}};
    accessor["type"].choice(std::array{types.at(width)});
    const int count = accessor["count"].whole(0, std::numeric_limits<int>::max());
    if (count > static_cast<int>(most_sketch_points)) {
        accessor.fail(fmt::format("it passes the limit of {} points", most_sketch_points));
    }
    numbers_read_ += static_cast<std::size_t>(count) * width;
    if (numbers_read_ > most_accessor_numbers) {
        accessor.fail(fmt::format("the scene reads more than the limit of {} numbers", most_accessor_numbers));
    }
    const JsonField component = accessor["componentType"];
    Eigen::MatrixXd values = gltf_member(accessor, "bufferView") ? read_view(accessor, component, count, width)
                                                                 : Eigen::MatrixXd::Zero(count, width);
    if (const auto sparse = gltf_member(accessor, "sparse")) {
        const int changes = (*sparse)["count"].whole(0, count);
        const JsonField indices = (*sparse)["indices"];
        const Eigen::MatrixXd rows = read_view(indices, indices["componentType"], changes, 1);
        const Eigen::MatrixXd changed = read_view((*sparse)["values"], component, changes, width);
        for (int k = 0; k < changes; ++k) {
            if (!(rows(k) >= 0 && rows(k) < count)) {
                accessor.fail("it has a sparse index past its end");
            }
            values.row(static_cast<Eigen::Index>(rows(k))) = changed.row(k);
        }
    }
    const NumberType type = gltf_component_type(component);
    if (const auto normalized = gltf_member(accessor, "normalized");
        normalized && normalized->flag() && type.kind != 'f') {
        values = (values / largest_whole_number(type)).cwiseMax(-1);
    }
    return values;
}

}  // namespace soapwire
