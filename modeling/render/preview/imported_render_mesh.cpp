#include "modeling/render/preview/imported_render_mesh.h"

namespace soapwire {

namespace {

/// A face whose normal is further from that of its vertex than this cosine is at a crease.
constexpr double crease_cosine = 0.88;
/// Cells of all surfaces together, unless they are very many.
constexpr double figure_cells = 20'000;

std::shared_ptr<const PatchFigure> draw_triangles(const TriangleMesh& mesh, std::vector<Vec3> normals) {
    const Box3 box = bounds_of(mesh.vertices);
    auto figure = std::make_shared<PatchFigure>(PatchFigure{{{}, mesh.triangles}, box.center(), box});
    const auto facing = [&](const Triangle& corners) {
        const Vec3& a = mesh.vertices[corners[0]];
        return (mesh.vertices[corners[1]] - a).cross(mesh.vertices[corners[2]] - a);
    };
    if (normals.empty()) {
        normals.assign(mesh.vertices.size(), Vec3::Zero());
        for (const Triangle& corners : mesh.triangles) {
            std::ranges::for_each(corners, [&](std::uint32_t i) { normals[i] += facing(corners).normalized(); });
        }
    }
    for (std::size_t i = 0; i < normals.size(); ++i) {
        figure->vertices.push_back(
            {(mesh.vertices[i] - figure->origin).cast<float>(), normals[i].normalized().cast<float>()});
    }
    for (Triangle& corners : figure->triangles) {
        const Eigen::Vector3f own = facing(corners).normalized().cast<float>();
        for (std::uint32_t& corner : corners) {
            if (const ShadedPoint point = figure->vertices[corner]; point.normal.dot(own) < crease_cosine) {
                corner = static_cast<std::uint32_t>(figure->vertices.size());
                figure->vertices.push_back({point.position, own});
            }
        }
    }
    return figure;
}

}  // namespace

std::vector<std::shared_ptr<const PatchFigure>> draw_form(const Form& form) {
    std::vector<std::shared_ptr<const PatchFigure>> figures;
    if (!form.mesh().triangles.empty()) {
        figures.push_back(draw_triangles(form.mesh(), {}));
    }
    for (const FormSurface& surface : form.surfaces()) {
        const double samples = std::clamp(std::sqrt(figure_cells / form.surfaces().size()), 8.0, 96.0);
        std::vector<Vec3> normals;
        const TriangleMesh mesh = tessellate(surface.surface(), static_cast<int>(samples), &normals);
        figures.push_back(draw_triangles(mesh, std::move(normals)));
    }
    return figures;
}

}  // namespace soapwire
