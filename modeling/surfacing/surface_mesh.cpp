#include "modeling/surfacing/surface_mesh.h"

#include <algorithm>
#include <cmath>

#include "bem/tessellation.h"
#include "modeling/common/parallel.h"
#include "modeling/common/progress_relay.h"

namespace soapwire {
namespace {

constexpr std::uint32_t no_vertex = -1;

double edge_length(const bem::Patch& patch, int samples) {
    // The side of the square with the same area, but not so short that a sliver gets countless edges along it.
    return std::clamp(std::sqrt(patch.energy()), patch.perimeter() / 16, patch.perimeter() / 4) / samples;
}

/// The steps of all a face's loops, one loop after another.
Loop joined_steps(const Solid& solid, const std::vector<std::size_t>& face) {
    Loop all;
    std::ranges::for_each(
        face, [&](std::size_t loop) { std::ranges::copy(solid.loops[loop].steps, std::back_inserter(all.steps)); });
    return all;
}

/// The vertices along the curves, as finely spaced as the finest patch at each curve needs.
class RimVertices {
public:
    RimVertices(const Solid& solid, int samples, std::vector<Vec3>& vertices)
        : network_(solid.network),
          vertices_(vertices),
          at_junction_(network_.junctions.size(), no_vertex),
          along_(network_.curves.size()),
          parts_(network_.curves.size()) {
        std::vector<double> finest(network_.curves.size());
        for (const std::vector<std::size_t>& face : faces_of(solid.loops)) {
            const Loop all = joined_steps(solid, face);
            for (std::size_t k = 0; solid.patches[face.front()] && k < all.steps.size(); ++k) {
                double& density = finest[index(all.steps[k].curve)];
                density = std::max(density, 1 / edge_length(*solid.patches[face.front()], samples));
            }
        }
        for (std::size_t curve = 0; curve < finest.size(); ++curve) {
            if (finest[curve] > 0) {
                divide(curve, finest[curve]);
            }
        }
    }

    /// How many edges each segment of a loop is cut into.
    std::vector<int> parts(const Loop& loop) const { return around(loop, parts_, 0); }
    std::vector<std::uint32_t> rim(const Loop& loop) const { return around(loop, along_, 1); }

private:
    /// Joins the curves' lists in the loop's directions, without the last `shared` entries of each.
    template <class Value>
    static std::vector<Value> around(const Loop& loop, const std::vector<std::vector<Value>>& lists, int shared) {
        std::vector<Value> result;
        for (const Step step : loop.steps) {
            const std::vector<Value>& list = lists[index(step.curve)];
            if (step.forward) {
                result.insert(result.end(), list.begin(), list.end() - shared);
            } else {
                result.insert(result.end(), list.rbegin(), list.rend() - shared);
            }
        }
        return result;
    }

    std::uint32_t add(const Vec3& point) {
        vertices_.push_back(point);
        return static_cast<std::uint32_t>(vertices_.size() - 1);
    }

    std::uint32_t junction(JunctionId id) {
        std::uint32_t& vertex = at_junction_[index(id)];
        return vertex == no_vertex ? vertex = add(network_.junctions[index(id)]) : vertex;
    }

    void divide(std::size_t id, double density) {
        const Curve& curve = network_.curves[id];
        along_[id].push_back(junction(curve.from));
        for (std::size_t i = 1; i < curve.points.size(); ++i) {
            const Vec3 step = curve.points[i] - curve.points[i - 1];
            const int count = std::max(1, static_cast<int>(std::lround(step.norm() * density * (1 - tie))));
            parts_[id].push_back(count);
            for (int part = 1; part < count; ++part) {
                along_[id].push_back(add(curve.points[i - 1] + step * part / count));
            }
            along_[id].push_back(i + 1 < curve.points.size() ? add(curve.points[i]) : junction(curve.to));
        }
    }

    const Network& network_;
    std::vector<Vec3>& vertices_;
    std::vector<std::uint32_t> at_junction_;
    std::vector<std::vector<std::uint32_t>> along_;
    std::vector<std::vector<int>> parts_;
};

}  // namespace

SurfaceMesh tessellate(const ImportedSurface& imported, int samples) {
    SurfaceMesh whole{imported.mesh().vertices, {}};
    if (!imported.mesh().triangles.empty()) {
        whole.groups.push_back({{}, imported.mesh().triangles, {}, "mesh"});
    }
    for (std::size_t i = 0; i < imported.surfaces().size(); ++i) {
        const auto shifted = [](std::vector<Triangle> triangles, std::size_t offset) {
            for (Triangle& corners : triangles) {
                std::ranges::for_each(corners, [&](std::uint32_t& corner) { corner += offset; });
            }
            return triangles;
        };
        const std::size_t first_normal = whole.normals.size();
        const TriangleMesh own = tessellate(imported.surfaces()[i].surface(), samples, &whole.normals);
        whole.groups.push_back({{},
                                shifted(own.triangles, whole.vertices.size()),
                                shifted(own.triangles, first_normal),
                                fmt::format("surface_{}", i)});
        whole.vertices.insert(whole.vertices.end(), own.vertices.begin(), own.vertices.end());
    }
    return whole;
}

std::size_t SurfaceMesh::triangle_count() const {
    std::size_t count = 0;
    for (const Group& group : groups) {
        count += group.triangles.size();
    }
    return count;
}

SurfaceMesh tessellate(const Solid& solid, int samples, const Progress& progress) {
    SurfaceMesh mesh;
    const RimVertices rims(solid, samples, mesh.vertices);
    const std::vector<std::vector<std::size_t>> faces = faces_of(solid.loops);
    std::vector<bem::Tessellation> pieces(faces.size());
    std::vector<std::vector<Vec3>> normals(pieces.size());
    ProgressRelay relay(progress);
    for_each_index(pieces.size(), relay.progress(), [&](std::size_t i) {
        if (const auto& patch = solid.patches[faces[i].front()]) {
            pieces[i] = bem::tessellate_evenly(*patch, rims.parts(joined_steps(solid, faces[i])),
                                               edge_length(*patch, samples), relay.checkpoint());
            normals[i] = bem::vertex_normals(*patch, pieces[i]);
        }
    });
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        if (!solid.patches[faces[i].front()]) {
            continue;
        }
        std::vector<std::uint32_t> vertex = rims.rim(joined_steps(solid, faces[i]));
        for (std::size_t inner = pieces[i].rim_size; inner < pieces[i].vertices.size(); ++inner) {
            vertex.push_back(static_cast<std::uint32_t>(mesh.vertices.size()));
            mesh.vertices.push_back(pieces[i].vertices[inner].position);
        }
        const auto normal = [&](std::size_t own) { return static_cast<std::uint32_t>(mesh.normals.size() + own); };
        SurfaceMesh::Group group{LoopId{faces[i].front()}, {}};
        for (const auto& [a, b, c] : pieces[i].triangles) {
            group.triangles.push_back({vertex[a], vertex[b], vertex[c]});
            group.normals.push_back({normal(a), normal(b), normal(c)});
        }
        mesh.normals.insert(mesh.normals.end(), normals[i].begin(), normals[i].end());
        mesh.groups.push_back(std::move(group));
    }
    return mesh;
}

}  // namespace soapwire
