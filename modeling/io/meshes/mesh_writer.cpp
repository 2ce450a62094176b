#include "modeling/io/meshes/mesh_writer.h"

#include <cstring>

#include "modeling/common/parallel.h"
#include "modeling/io/binary.h"
#include "modeling/io/meshes/glb_writer.h"
#include "modeling/io/meshes/three_mf_writer.h"

// OpenMesh writes no groups, rounds coordinates to single precision, and needs a second copy of the mesh.
namespace soapwire {
namespace {

void write_obj_mesh(std::ostream& out, const SurfaceMesh& mesh) {
    for (const Vec3& vertex : mesh.vertices) {
        out << fmt::format("v {} {} {}\n", vertex.x(), vertex.y(), vertex.z());
    }
    for (const Vec3& normal : mesh.normals) {
        out << fmt::format("vn {:.7f} {:.7f} {:.7f}\n", normal.x(), normal.y(), normal.z());
    }
    for (const SurfaceMesh::Group& group : mesh.groups) {
        out << "g " << (group.name.empty() ? fmt::format("loop_{}", index(group.loop)) : group.name) << '\n';
        for (std::size_t i = 0; i < group.triangles.size(); ++i) {
            const auto& [a, b, c] = group.triangles[i];
            if (group.normals.empty()) {
                out << fmt::format("f {} {} {}\n", a + 1, b + 1, c + 1);
            } else {
                const auto& [na, nb, nc] = group.normals[i];
                out << fmt::format("f {}//{} {}//{} {}//{}\n", a + 1, na + 1, b + 1, nb + 1, c + 1, nc + 1);
            }
        }
    }
}

/// PLY has one normal for a vertex, so on a curve it is the mean of the patches'.
std::vector<Vec3> shared_normals(const SurfaceMesh& mesh) {
    std::vector<Vec3> sums(mesh.vertices.size(), Vec3::Zero());
    std::vector<bool> is_counted(mesh.normals.size());
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (std::size_t corner = 0; corner < 3 * group.normals.size(); ++corner) {
            if (const std::uint32_t normal = group.normals[corner / 3][corner % 3]; !is_counted[normal]) {
                is_counted[normal] = true;
                sums[group.triangles[corner / 3][corner % 3]] += mesh.normals[normal];
            }
        }
    }
    std::ranges::for_each(sums, [](Vec3& sum) { sum.normalize(); });
    return sums;
}

void write_ply_mesh(std::ostream& out, const SurfaceMesh& mesh) {
    const bool has_normals = std::ranges::none_of(mesh.groups, [](const auto& group) { return group.normals.empty(); });
    out << fmt::format(
        "ply\nformat binary_little_endian 1.0\nelement vertex {}\nproperty double x\nproperty double y\n"
        "property double z\n{}element face {}\nproperty list uchar uint vertex_indices\nend_header\n",
        mesh.vertices.size(), has_normals ? "property double nx\nproperty double ny\nproperty double nz\n" : "",
        mesh.triangle_count());
    const std::vector<Vec3> normals = has_normals ? shared_normals(mesh) : std::vector<Vec3>();
    for (std::size_t i = 0; i < mesh.vertices.size(); ++i) {
        write_raw<Vec3>(out, {&mesh.vertices[i], 1});
        write_raw<Vec3>(out, has_normals ? std::span(normals).subspan(i, 1) : std::span<const Vec3>());
    }
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for (const Triangle& triangle : group.triangles) {
            out.put(3);
            write_raw<std::uint32_t>(out, triangle);
        }
    }
}

void write_stl_mesh(std::ostream& out, const SurfaceMesh& mesh) {
    out << fmt::format("{:<80}", "soapwire") << raw_bytes(static_cast<std::uint32_t>(mesh.triangle_count()));
    constexpr std::size_t batch = 16'384;
    constexpr std::size_t facet_bytes = 50;
    for (const SurfaceMesh::Group& group : mesh.groups) {
        for_each_in_order((group.triangles.size() + batch - 1) / batch, {}, [&](std::size_t n) {
            std::string bytes(std::min(batch, group.triangles.size() - n * batch) * facet_bytes, '\0');
            for (std::size_t i = 0; i < bytes.size() / facet_bytes; ++i) {
                const auto& [a, b, c] = group.triangles[n * batch + i];
                Eigen::Matrix<double, 3, 4> facet;
                facet << (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]).normalized(),
                    mesh.vertices[a], mesh.vertices[b], mesh.vertices[c];
                std::memcpy(&bytes[i * facet_bytes], facet.cast<float>().eval().data(), 12 * sizeof(float));
            }
            return [&out, own = std::move(bytes)] { out << own; };
        });
    }
}

}  // namespace

void write_mesh(OutputFile& file, const SurfaceMesh& mesh) {
    const std::string format = extension(file.path());
    if (format == ".obj") {
        write_obj_mesh(file.stream(), mesh);
    } else if (format == ".ply") {
        write_ply_mesh(file.stream(), mesh);
    } else if (format == ".stl") {
        write_stl_mesh(file.stream(), mesh);
    } else {
        throw Error(fmt::format("{}: a mesh's name ends in .obj, .ply or .stl", file.path().string()));
    }
}

bool holds_parts(const std::filesystem::path& path) {
    return extension(path) == ".3mf" || extension(path) == ".glb";
}

void write_parts(OutputFile& file, std::span<const MeshPart> parts, Unit unit) {
    try {
        (extension(file.path()) == ".3mf" ? write_3mf : write_glb)(file.stream(), parts, unit);
    } catch (const std::length_error& error) {
        throw Error(fmt::format("{}: {}; write .ply, or use fewer triangles", file.path().string(), error.what()));
    }
}

}  // namespace soapwire
