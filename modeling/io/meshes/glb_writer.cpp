#include "modeling/io/meshes/glb_writer.h"

#include <nlohmann/json.hpp>

#include "modeling/io/binary.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// A mesh as glTF has it, with one index for both a position and its normal.
struct GlbMesh {
    std::vector<Eigen::Vector3f> positions;
    /// One for each position, or none.
    std::vector<Eigen::Vector3f> normals;
    std::vector<std::uint32_t> indices;
};

/// Gives a vertex one copy for each of its normals. Normals are left out unless all corners have one of unit length.
GlbMesh glb_mesh(const SurfaceMesh& mesh) {
    const bool has_normals =
        std::ranges::none_of(mesh.groups, [](const auto& group) { return group.normals.empty(); }) &&
        std::ranges::all_of(mesh.normals, [](const Vec3& normal) { return std::abs(normal.norm() - 1) < 1e-4; });
    GlbMesh result;
    if (!has_normals) {
        for (const Vec3& vertex : mesh.vertices) {
            result.positions.emplace_back(vertex.cast<float>());
        }
    }
    std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> copies;
    const auto copy_of = [&](std::uint32_t vertex, std::uint32_t normal) {
        const auto [copy, is_new] = copies.try_emplace({vertex, normal}, copies.size());
        if (is_new) {
            result.positions.emplace_back(mesh.vertices[vertex].cast<float>());
            result.normals.emplace_back(mesh.normals[normal].cast<float>());
        }
        return copy->second;
    };
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (std::size_t corner = 0; corner < 3 * group.triangles.size(); ++corner) {
            const std::uint32_t vertex = group.triangles[corner / 3][corner % 3];
            result.indices.push_back(has_normals ? copy_of(vertex, group.normals[corner / 3][corner % 3]) : vertex);
        }
    }
    return result;
}

/// The JSON and the binary chunk of a file, as they are built up.
class GlbChunks {
public:
    void add_part(const MeshPart& part, Unit unit) {
        const GlbMesh mesh = glb_mesh(part.mesh);
        Eigen::AlignedBox3f box;
        std::ranges::for_each(mesh.positions, [&](const Eigen::Vector3f& position) { box.extend(position); });
        nlohmann::ordered_json primitive;
        primitive["attributes"]["POSITION"] = add_accessor(mesh.positions);
        json_["accessors"].back()["min"] = {box.min().x(), box.min().y(), box.min().z()};
        json_["accessors"].back()["max"] = {box.max().x(), box.max().y(), box.max().z()};
        if (!mesh.normals.empty()) {
            primitive["attributes"]["NORMAL"] = add_accessor(mesh.normals);
        }
        primitive["indices"] = add_accessor(mesh.indices);
        primitive["material"] = 0;
        const std::size_t number = json_["meshes"].size();
        const std::string name = with_valid_utf8(part.name);
        json_["meshes"].push_back({{"name", name}, {"primitives", nlohmann::ordered_json::array({primitive})}});
        json_["nodes"].push_back({{"name", name}, {"mesh", number}});
        if (const double metres = unit_metres[index(unit)]; unit != Unit::none && unit != Unit::metre) {
            json_["nodes"].back()["scale"] = {metres, metres, metres};
        }
        json_["scenes"][0]["nodes"].push_back(number);
    }

    void write(std::ostream& out) {
        if (!binary_.empty()) {
            json_["buffers"][0]["byteLength"] = binary_.size();
            // The default material is a metal, and hides the back of an open surface.
            json_["materials"][0] = {{"pbrMetallicRoughness", {{"metallicFactor", 0}}}, {"doubleSided", true}};
        }
        std::string text = json_.dump();
        text.append((4 - text.size() % 4) % 4, ' ');
        const std::size_t total = 20 + text.size() + (binary_.empty() ? 0 : 8 + binary_.size());
        if (total > std::numeric_limits<std::uint32_t>::max()) {
            throw std::length_error("the file would pass the limit of 4 GB");
        }
        const auto word = [](std::size_t value) { return raw_bytes(static_cast<std::uint32_t>(value)); };
        out << "glTF" << word(2) << word(total) << word(text.size()) << "JSON" << text;
        if (!binary_.empty()) {
            out << word(binary_.size()) << std::string_view("BIN\0", 4) << binary_;
        }
    }

private:
    /// Appends vectors or indices to the binary chunk, and returns the number of their accessor.
    template <class Value>
    std::size_t add_accessor(const std::vector<Value>& values) {
        constexpr bool is_index = std::is_integral_v<Value>;
        constexpr int unsigned_int = 5125;
        constexpr int single_float = 5126;
        constexpr int array_buffer = 34962;
        constexpr int element_array_buffer = 34963;
        const std::size_t number = json_["accessors"].size();
        const std::size_t size = values.size() * sizeof(Value);
        json_["bufferViews"].push_back({{"buffer", 0},
                                        {"byteOffset", binary_.size()},
                                        {"byteLength", size},
                                        {"target", is_index ? element_array_buffer : array_buffer}});
        json_["accessors"].push_back({{"bufferView", number},
                                      {"componentType", is_index ? unsigned_int : single_float},
                                      {"count", values.size()},
                                      {"type", is_index ? "SCALAR" : "VEC3"}});
        binary_.append(reinterpret_cast<const char*>(values.data()), size);
        return number;
    }

    nlohmann::ordered_json json_ = nlohmann::ordered_json::parse(
        R"({"asset": {"version": "2.0", "generator": "Soapwire"}, "scene": 0, "scenes": [{}]})");
    std::string binary_;
};

}  // namespace

void write_glb(std::ostream& out, std::span<const MeshPart> parts, Unit unit) {
    GlbChunks chunks;
    for (const MeshPart& part : parts) {
        chunks.add_part(part, unit);
    }
    chunks.write(out);
}

}  // namespace soapwire
