#include "modeling/io/curves/dxf_meshes.h"

#include <algorithm>

#include "modeling/common/messages.h"

namespace soapwire {
namespace {

/// The bits of group 70 in a POLYLINE.
namespace polyline_bits {
constexpr unsigned closed_along_m = 1;
constexpr unsigned polygon_mesh = 16;
constexpr unsigned closed_along_n = 32;
constexpr unsigned polyface_mesh = 64;
}  // namespace polyline_bits

/// The bits of group 70 in a VERTEX.
namespace vertex_bits {
constexpr unsigned fitted = 8;
constexpr unsigned mesh_point = 64;
}  // namespace vertex_bits

/// Checks the number of one of `count` vertices, which the file numbers from `first`, and returns its index from 0.
std::size_t vertex_position(const DxfRecord& record, double number, double first, std::size_t count) {
    if (number < first || number - first >= static_cast<double>(count) || number != std::floor(number)) {
        record.fail(
            fmt::format("a face uses vertex {}, and the mesh has {}", number, counted(count, "vertex", "vertices")));
    }
    return static_cast<std::size_t>(number - first);
}

DxfMesh single_face(const DxfRecord& entity) {
    DxfMesh mesh{{entity.point(10), entity.point(11), entity.point(12), entity.point(13, entity.point(12))},
                 {{0, 1, 2, 3}}};
    for (unsigned corner = 0; corner < 4; ++corner) {
        if (entity.has_flag(1U << corner)) {
            mesh.hidden_edges.emplace(0, corner);
        }
    }
    return mesh;
}

/// Points and faces are both VERTEX records, in any order, and the counts in the POLYLINE need not be right. A face
/// has up to four vertex numbers from 1, of which a negative one starts an invisible edge.
DxfMesh polyface_mesh(std::span<const DxfRecord> records) {
    const auto is_face = [](const DxfRecord& record) {
        return !record.has_flag(vertex_bits::mesh_point) && record.number(71) != 0;
    };
    DxfMesh mesh;
    for (const DxfRecord& record : records) {
        if (!is_face(record)) {
            mesh.vertices.push_back(record.point(10));
        }
    }
    for (const DxfRecord& record : records) {
        if (!is_face(record)) {
            continue;
        }
        std::vector<std::size_t>& face = mesh.faces.emplace_back();
        for (int code = 71; code <= 74 && record.number(code) != 0; ++code) {
            if (record.number(code) < 0) {
                mesh.hidden_edges.emplace(mesh.faces.size() - 1, face.size());
            }
            face.push_back(vertex_position(record, std::abs(record.number(code)), 1, mesh.vertices.size()));
        }
    }
    return mesh;
}

/// A grid of M rows of N vertices. A smoothed mesh holds a second, fitted grid, which is the one that is displayed.
DxfMesh polygon_mesh(const DxfRecord& entity, std::span<const DxfRecord> records) {
    const auto is_fitted = [](const DxfRecord& record) { return record.has_flag(vertex_bits::fitted); };
    const bool is_smoothed = std::ranges::any_of(records, is_fitted);
    DxfMesh mesh;
    for (const DxfRecord& record : records) {
        if (is_fitted(record) == is_smoothed) {
            mesh.vertices.push_back(record.point(10));
        }
    }
    const double m = std::floor(entity.number(is_smoothed ? 73 : 71));
    const double n = std::floor(entity.number(is_smoothed ? 74 : 72));
    if (m < 2 || n < 2 || m * n != static_cast<double>(mesh.vertices.size())) {
        entity.fail(
            fmt::format("a polygon mesh of {} x {} has {}", m, n, counted(mesh.vertices.size(), "vertex", "vertices")));
    }
    const auto rows = static_cast<std::size_t>(m);
    const auto columns = static_cast<std::size_t>(n);
    const auto at = [&](std::size_t i, std::size_t j) { return i % rows * columns + j % columns; };
    for (std::size_t i = 0; i < (entity.has_flag(polyline_bits::closed_along_m) ? rows : rows - 1); ++i) {
        for (std::size_t j = 0; j < (entity.has_flag(polyline_bits::closed_along_n) ? columns : columns - 1); ++j) {
            mesh.faces.push_back({at(i, j), at(i + 1, j), at(i + 1, j + 1), at(i, j + 1)});
        }
    }
    return mesh;
}

/// Group 93 is the length of the face list that follows it in groups 90. Each face is its number of corners and then
/// their vertex numbers from 0. Later groups use the same codes for edges and properties.
DxfMesh subdivision_mesh(const DxfRecord& entity) {
    const auto length = std::ranges::find(entity.groups, 93, &DxfRecord::Group::code);
    if (length == entity.groups.end()) {
        entity.fail("it has no list of faces");
    }
    DxfMesh mesh{DxfRecord{{}, {}, {}, {}, {entity.groups.begin(), length}}.points(10), {}, {}, entity.number(91) > 0};
    auto end = std::find_if(length + 1, entity.groups.end(), [](const auto& group) { return group.code != 90; });
    // Some writers give a wrong length, so it counts only if no list of edges shows where the faces end.
    if (end == entity.groups.end() || end->code != 94) {
        if (length->value < 0 || length->value > static_cast<double>(end - length - 1)) {
            entity.fail("its list of faces is cut short");
        }
        end = length + 1 + static_cast<std::ptrdiff_t>(length->value);
    }
    for (auto item = length + 1; item != end;) {
        const double corners = (item++)->value;
        if (corners < 0 || corners > static_cast<double>(end - item)) {
            entity.fail("its list of faces is cut short");
        }
        std::vector<std::size_t>& face = mesh.faces.emplace_back(static_cast<std::size_t>(corners));
        for (std::size_t& corner : face) {
            corner = vertex_position(entity, (item++)->value, 0, mesh.vertices.size());
        }
    }
    return mesh;
}

}  // namespace

bool is_mesh_entity(const DxfRecord& entity) {
    return entity.type == "3DFACE" || entity.type == "MESH" ||
           (entity.type == "POLYLINE" && entity.has_flag(polyline_bits::polygon_mesh | polyline_bits::polyface_mesh));
}

DxfMesh entity_mesh(const DxfRecord& entity, std::span<const DxfRecord> vertices) {
    if (entity.type == "POLYLINE") {
        return entity.has_flag(polyline_bits::polyface_mesh) ? polyface_mesh(vertices) : polygon_mesh(entity, vertices);
    }
    return entity.type == "MESH" ? subdivision_mesh(entity) : single_face(entity);
}

}  // namespace soapwire
