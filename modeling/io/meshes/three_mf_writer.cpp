#include "modeling/io/meshes/three_mf_writer.h"

#include "modeling/io/archives/zip_writer.h"
#include "modeling/io/text/text.h"

// lib3mf's writer rounds coordinates to six decimal places, which spoils a small model in metres, and adds random
// identifiers, so that no two runs would give the same file.
namespace soapwire {
namespace {

constexpr std::string_view xml_declaration = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
constexpr std::string_view package_content_types =
    R"(<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">)"
    R"(<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>)"
    R"(<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/></Types>)";
constexpr std::string_view package_relationships =
    R"(<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">)"
    R"(<Relationship Id="model" Target="/3D/3dmodel.model" )"
    R"(Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/></Relationships>)";

/// Escapes text for an attribute in double quotes. Control characters, most of which XML cannot hold, become spaces.
/// So do U+FFFE and U+FFFF, which are the only other characters of valid UTF-8 that XML forbids.
std::string attribute_text(const std::string& text) {
    static const std::map<char, std::string> entities{{'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
    std::string allowed = with_valid_utf8(text);
    for (const std::string_view forbidden : {"\xEF\xBF\xBE", "\xEF\xBF\xBF"}) {
        for (std::size_t at = allowed.find(forbidden); at != std::string::npos; at = allowed.find(forbidden, at)) {
            allowed.replace(at, forbidden.size(), " ");
        }
    }
    std::string escaped;
    for (const char letter : allowed) {
        const bool is_control = static_cast<unsigned char>(letter) < ' ';
        escaped += entities.contains(letter) ? entities.at(letter) : std::string(1, is_control ? ' ' : letter);
    }
    return escaped;
}

/// The triangles of all groups, without those that repeat a vertex, which 3MF forbids.
std::vector<Triangle> proper_triangles(const SurfaceMesh& mesh) {
    std::vector<Triangle> triangles;
    for (const SurfaceMesh::Group& group : mesh.groups) {
        std::ranges::copy_if(group.triangles, std::back_inserter(triangles),
                             [](const Triangle& at) { return at[0] != at[1] && at[1] != at[2] && at[2] != at[0]; });
    }
    return triangles;
}

/// Whether each edge is used once in each direction, as 3MF demands of an object of the type "model".
bool is_closed_manifold(const std::vector<Triangle>& triangles) {
    std::array<std::vector<std::pair<std::uint32_t, std::uint32_t>>, 2> by_direction;
    for (const Triangle& at : triangles) {
        for (int i = 0; i < 3; ++i) {
            by_direction[at[i] < at[(i + 1) % 3] ? 0 : 1].emplace_back(std::minmax(at[i], at[(i + 1) % 3]));
        }
    }
    std::ranges::for_each(by_direction, [](auto& edges) { std::ranges::sort(edges); });
    return by_direction[0] == by_direction[1] && std::ranges::adjacent_find(by_direction[0]) == by_direction[0].end();
}

void write_mesh_object(const ZipWriter::Append& append, const MeshPart& part, std::size_t id) {
    const std::vector<Triangle> triangles = proper_triangles(part.mesh);
    append(fmt::format("<object id=\"{}\" name=\"{}\" type=\"{}\"><mesh>\n<vertices>\n", id, attribute_text(part.name),
                       is_closed_manifold(triangles) ? "model" : "surface"));
    for (const Vec3& vertex : part.mesh.vertices) {
        const Eigen::Vector3f at = vertex.cast<float>();
        append(fmt::format("<vertex x=\"{}\" y=\"{}\" z=\"{}\"/>\n", at.x(), at.y(), at.z()));
    }
    append("</vertices>\n<triangles>\n");
    for (const auto& [a, b, c] : triangles) {
        append(fmt::format("<triangle v1=\"{}\" v2=\"{}\" v3=\"{}\"/>\n", a, b, c));
    }
    append("</triangles>\n</mesh></object>\n");
}

void write_3mf_model(const ZipWriter::Append& append, std::span<const MeshPart> parts, Unit unit) {
    constexpr std::array<std::string_view, unit_symbols.size()> unit_names{"millimeter", "millimeter", "centimeter",
                                                                           "meter",      "inch",       "foot"};
    append(
        fmt::format("{}<model unit=\"{}\" xmlns=\"http://schemas.microsoft.com/3dmanufacturing/core/2015/02\">\n"
                    "<metadata name=\"Application\">Soapwire</metadata>\n<resources>\n",
                    xml_declaration, unit_names[index(unit)]));
    std::size_t id = 0;
    for (const MeshPart& part : parts) {
        write_mesh_object(append, part, ++id);
    }
    if (parts.size() > 1) {
        append(fmt::format("<object id=\"{}\" type=\"model\"><components>\n", ++id));
        for (std::size_t part = 1; part < id; ++part) {
            append(fmt::format("<component objectid=\"{}\"/>\n", part));
        }
        append("</components></object>\n");
    }
    append(fmt::format("</resources>\n<build>{}</build>\n</model>\n",
                       id > 0 ? fmt::format("<item objectid=\"{}\"/>", id) : ""));
}

}  // namespace

void write_3mf(std::ostream& out, std::span<const MeshPart> parts, Unit unit) {
    constexpr int fast_compression = 3;
    ZipWriter zip(out, fast_compression);
    zip.add("[Content_Types].xml", fmt::format("{}{}", xml_declaration, package_content_types));
    zip.add("_rels/.rels", fmt::format("{}{}", xml_declaration, package_relationships));
    zip.add("3D/3dmodel.model", [&](const ZipWriter::Append& append) { write_3mf_model(append, parts, unit); });
    zip.finish();
}

}  // namespace soapwire
