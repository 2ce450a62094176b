#include "modeling/surfacing/imported_surface.h"

#include "gwn/surfaces/parametric/trimmed_cells.h"
#include "modeling/common/messages.h"

namespace soapwire {

namespace {

/// Tessellates a trimmed surface about as finely as a grid of `samples` cells each way would a ball.
TriangleMesh tessellate_trimmed(const gwn::ParametricSurface& surface, int samples, std::vector<Vec3>* normals) {
    const gwn::ChordTolerance leeway{2.0 / (samples * samples), sampled_bounds(surface, even_grid(surface, 4))};
    const gwn::SurfaceGrid grid = fitted_grid(surface, leeway);
    gwn::PatchCells cells =
        trimmed_cells(surface.map, grid, stitch({&surface, 1}, {&grid, 1}, leeway).rims.front(), leeway);
    TriangleMesh mesh{{}, std::move(cells.triangles)};
    const Vec2 centre(grid[0][grid[0].size() / 2], grid[1][grid[1].size() / 2]);
    for (const auto& [uv, position] : cells.vertices) {
        mesh.vertices.push_back(position);
        if (normals != nullptr) {
            // Taken a little towards the centre, since a pole has none.
            normals->push_back(surface.map(uv + 1e-6 * (centre - uv)).normal());
        }
    }
    return mesh;
}

}  // namespace

std::string SurfaceDefinition::fault() const {
    return std::visit([](const auto& own) { return own.fault(); }, kind);
}

gwn::ParametricSurface SurfaceDefinition::surface() const {
    const gwn::ParametricSurface plain = std::visit([](const auto& own) { return own.surface(); }, kind);
    return flip ? plain.flipped() : plain;
}

ImportedSurface::ImportedSurface(const TriangleMesh& mesh, std::vector<SurfaceDefinition> surfaces)
    : mesh_(welded(mesh)), surfaces_(std::move(surfaces)), bounds_(bounds_of(mesh_.vertices)) {
    for (std::size_t i = 0; i < surfaces_.size(); ++i) {
        if (const std::string cause = surfaces_[i].fault(); !cause.empty()) {
            throw Error(fmt::format("surface {}: {}", i, cause));
        }
        const gwn::ParametricSurface surface = surfaces_[i].surface();
        try {
            bounds_.extend(tight_bounds(surface));
        } catch (const std::invalid_argument&) {
            throw Error(fmt::format("surface {} has a point that is not finite", i));
        }
        try {
            const std::vector<Vec3> points = tessellate(surface, surfaces_.size() < 16 ? 64 : 16).vertices;
            samples_.insert(samples_.end(), points.begin(), points.end());
        } catch (const std::invalid_argument& cause) {
            throw Error(fmt::format("surface {}: {}", i, cause.what()));
        }
    }
    if (bounds_.isEmpty() || bounds_.diagonal().norm() == 0) {
        throw Error("its faces and surfaces have no extent");
    }
}

Box3 ImportedSurface::bounds(const Affine& transform) const {
    if ((transform.linear().array() != 0).count() == 3) {
        return Box3(Vec3(transform * bounds_.min())).extend(Vec3(transform * bounds_.max()));
    }
    Box3 box;
    for (const std::vector<Vec3>* points : {&mesh_.vertices, &samples_}) {
        for (const Vec3& point : *points) {
            box.extend(Vec3(transform * point));
        }
    }
    return box;
}

ImportedSurface ImportedSurface::flipped() const {
    ImportedSurface result = *this;
    for (Triangle& triangle : result.mesh_.triangles) {
        std::swap(triangle[1], triangle[2]);
    }
    for (SurfaceDefinition& surface : result.surfaces_) {
        surface.flip = !surface.flip;
    }
    return result;
}

std::string ImportedSurface::summary() const {
    const std::string triangles = counted(mesh_.triangles.size(), "triangle");
    const std::string curved = counted(surfaces_.size(), "surface");
    return surfaces_.empty() ? triangles : (mesh_.triangles.empty() ? curved : triangles + " and " + curved);
}

TriangleMesh tessellate(const gwn::ParametricSurface& surface, int samples, std::vector<Vec3>* normals) {
    if (!surface.trims.empty()) {
        return tessellate_trimmed(surface, samples, normals);
    }
    const gwn::SurfaceGrid grid = even_grid(surface, samples);
    const auto rows = static_cast<std::uint32_t>(grid[1].size());
    TriangleMesh mesh;
    for (std::uint32_t k = 0; k < grid[0].size() * rows; ++k) {
        const std::size_t i = k / rows;
        const std::size_t j = k % rows;
        const Vec2 uv(grid[0][i], grid[1][j]);
        mesh.vertices.push_back(surface.map(uv).position);
        if (normals != nullptr) {
            // Taken a little inside a cell, since a pole has none.
            const Vec2 inner(grid[0][i > 0 ? i - 1 : 1], grid[1][j > 0 ? j - 1 : 1]);
            const Eigen::Matrix<double, 3, 2> slopes = surface.map(uv + 1e-6 * (inner - uv)).derivative;
            normals->push_back(slopes.col(0).cross(slopes.col(1)).normalized());
        }
        if (i > 0 && j > 0) {
            mesh.triangles.insert(mesh.triangles.end(), {{k - rows - 1, k - 1, k}, {k - rows - 1, k, k - rows}});
        }
    }
    return mesh;
}

}  // namespace soapwire
