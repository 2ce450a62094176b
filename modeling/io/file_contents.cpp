#include "modeling/io/file_contents.h"

#include "geometry/region.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

/// Ear clipping takes too long beyond this many corners. A fan has the same winding number if the face is flat.
constexpr std::size_t most_clipped_corners = 2000;

/// Triangulates a face as a fan from its first corner, or by ear clipping if the fan would fold over.
std::vector<Triangle> cut_face(const Polyline& corners) {
    std::vector<Triangle> fan;
    const auto facing = [&](const Triangle& at) {
        return (corners[at[1]] - corners[0]).cross(corners[at[2]] - corners[0]);
    };
    Vec3 normal = Vec3::Zero();
    for (std::size_t i = 2; i < corners.size(); ++i) {
        normal += facing(fan.emplace_back(make_triangle<std::size_t>(0, i - 1, i)));
    }
    const auto folds = [&](const Triangle& at) { return facing(at).dot(normal) < 0; };
    if (corners.size() > most_clipped_corners || std::ranges::none_of(fan, folds)) {
        return fan;
    }
    const Vec3 across = normal.unitOrthogonal();
    Polygon shadow;
    for (const Vec3& corner : corners) {
        shadow.emplace_back(across.dot(corner - corners[0]),
                            normal.normalized().cross(across).dot(corner - corners[0]));
    }
    return triangulate({normalised(std::move(shadow))});
}

}  // namespace

void NonCurveContent::add_face(const Polyline& corners) {
    for (std::size_t i = 0; wireframe_ && i < corners.size(); ++i) {
        const Vec3& a = corners[i];
        const Vec3& b = corners[(i + 1) % corners.size()];
        if (a != b && !seen_.contains({b.x(), b.y(), b.z(), a.x(), a.y(), a.z()}) &&
            seen_.insert({a.x(), a.y(), a.z(), b.x(), b.y(), b.z()}).second) {
            edges_.push_back({a, b});
        }
    }
}

void NonCurveContent::add_polygon(std::span<const std::size_t> corners) {
    const auto add = [&](const Triangle& at) {
        std::ranges::transform(at, mesh_.triangles.emplace_back().begin(),
                               [&](std::size_t i) { return static_cast<std::uint32_t>(corners[i]); });
    };
    if (corners.size() == 3 && !wireframe_) {
        add({0, 1, 2});
        return;
    }
    Polyline points;
    std::ranges::transform(corners, std::back_inserter(points), [&](std::size_t i) { return mesh_.vertices[i]; });
    if (wireframe_) {
        add_face(points);
    } else if (corners.size() < 3) {
        skip("two-cornered face");
    } else {
        std::ranges::for_each(cut_face(points), add);
    }
}

void NonCurveContent::count_placed(std::size_t& total, std::size_t more, std::string_view noun) {
    total += more;
    if (total > most_sketch_points) {
        throw Error(fmt::format("the meshes grow past the limit of {} {}", most_sketch_points, noun));
    }
}

std::size_t NonCurveContent::add_placed_vertices(std::span<const Vec3> points, const Affine& transform) {
    count_placed(placed_vertices_, std::max<std::size_t>(points.size(), 1), "vertices");
    const std::size_t first = mesh_.vertices.size();
    for (const Vec3& point : points) {
        if (!(mesh_.vertices.emplace_back(transform * point).array().abs() <= largest_number).all()) {
            throw Error(fmt::format("a mesh has a vertex that is not finite, or is beyond {:g}", largest_number));
        }
    }
    return first;
}

void NonCurveContent::try_faces(const std::function<void()>& read) {
    if (!face_fault_.empty()) {
        return;
    }
    try {
        read();
    } catch (const Error& error) {
        face_fault_ = error.what();
        mesh_ = {};
    }
}

void NonCurveContent::finish(FileContents& sketch) const {
    if (!face_fault_.empty()) {
        if (needs_faces_ || sketch.strokes.empty()) {
            throw Error(face_fault_);
        }
        sketch.warnings.push_back(fmt::format("skipped the faces, which cannot be read: {}", face_fault_));
    }
    for (const auto& [what, count] : skipped_) {
        sketch.warnings.push_back(fmt::format("skipped {}", counted(count, what)));
    }
    if (!mesh_.triangles.empty() || !surfaces_.empty()) {
        try {
            sketch.surfaces = std::make_shared<const ImportedSurface>(mesh_, surfaces_);
        } catch (const Error& error) {
            sketch.warnings.emplace_back(error.what());
        }
    }
    sketch.is_graph = sketch.strokes.empty() && !edges_.empty();
    sketch.strokes.insert(sketch.strokes.end(), edges_.begin(), edges_.end());
}

}  // namespace soapwire
