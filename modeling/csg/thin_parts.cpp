#include "modeling/csg/thin_parts.h"

#include <numbers>

#include "bem/tessellation.h"
#include "gwn/surfaces/mesh/mesh_sheet.h"
#include "modeling/common/parallel.h"
#include "modeling/csg/csg_sampling.h"

namespace soapwire {
namespace {

// As shares of the thickness.
/// Triangles are judged in parts with edges up to this long, and lone curves in steps of the second length.
constexpr double judged_edge = 2;
constexpr double judged_step = 0.5;
/// A ball is free with this clearance, is pushed to the second, and may end up to the third from its point.
constexpr double free_clearance = 0.48;
constexpr double pushed_clearance = 0.58;
constexpr double ball_travel = 1.9;
/// A lone curve this near to the surface of a thick part lies on it.
constexpr double on_surface = 0.25;
/// A triangle that is narrower than this is a sliver.
constexpr double sliver_width = 0.1;

constexpr int most_pushes = 16;
/// However small the thickness, no edge is cut below this share of the shape's size.
constexpr double finest_judged_edge = 1.0 / 400;
constexpr int parametric_samples = 64;

Vec3 middle_of(const Facet& facet) {
    return (facet[0] + facet[1] + facet[2]) / 3;
}

Vec3 normal_of(const Facet& facet) {
    return (facet[1] - facet[0]).cross(facet[2] - facet[0]).normalized();
}

/// The corner at which the longest side starts.
int longest_side(const Facet& facet) {
    int longest = 0;
    Vec3((facet[1] - facet[0]).norm(), (facet[2] - facet[1]).norm(), (facet[0] - facet[2]).norm()).maxCoeff(&longest);
    return longest;
}

/// A leaf with triangles in place of its patches. It answers far sooner, and agrees with the gaps between the
/// triangles.
CsgNode faceted(CsgNode leaf, const std::vector<Facet>& triangles) {
    TriangleMesh mesh;
    for (const Facet& facet : triangles) {
        mesh.triangles.push_back(
            make_triangle(mesh.vertices.size(), mesh.vertices.size() + 1, mesh.vertices.size() + 2));
        mesh.vertices.insert(mesh.vertices.end(), facet.begin(), facet.end());
    }
    if (const double contact = leaf.surface->contact(); !triangles.empty()) {
        leaf.surface = std::make_shared<const gwn::OrientedSurface>(
            std::vector<std::shared_ptr<const gwn::Sheet>>{
                std::make_shared<const gwn::MeshSheet>(std::move(mesh), contact)},
            leaf.surface->boundary(), contact);
    }
    return leaf;
}

class ThinPartFinder {
public:
    ThinPartFinder(const CsgNode& solid, const std::vector<Facet>& triangles, double thickness)
        : solid_(faceted(solid, triangles)),
          tree_(triangles),
          thickness_(thickness),
          hair_(1e-4 * thickness),
          longest_(std::max(judged_edge * thickness, finest_judged_edge * solid.bounds.diagonal().norm())) {}

    /// Adds the thin parts of a triangle. Returns whether all of it is a sheet, which is then added in one piece.
    bool add_triangle(const Facet& facet, const Vec3& normal, std::vector<Facet>& found) const {
        const int longest = longest_side(facet);
        const Vec3& a = facet[longest];
        const Vec3& b = facet[(longest + 1) % 3];
        if ((b - a).norm() <= longest_) {
            return add_small_triangle(facet, normal, found);
        }
        const std::size_t before = found.size();
        const bool is_first_sheet = add_triangle({a, (a + b) / 2, facet[(longest + 2) % 3]}, normal, found);
        if (add_triangle({(a + b) / 2, b, facet[(longest + 2) % 3]}, normal, found) && is_first_sheet) {
            found.resize(before);
            found.push_back(facet);
            return true;
        }
        return false;
    }

    void add_curve(const Polyline& curve, std::vector<Facet>& found) const {
        for (std::size_t i = 1; i < curve.size(); ++i) {
            const Vec3 step = curve[i] - curve[i - 1];
            const int parts = 1 + static_cast<int>(step.norm() / (judged_step / judged_edge * longest_));
            bool was_bare = false;
            for (int part = 0; part < parts; ++part) {
                const Vec3 from = curve[i - 1] + step * part / parts;
                const Vec3 to = curve[i - 1] + step * (part + 1) / parts;
                const bool is_bare = !is_covered(from) || !is_covered(to);
                if (is_bare && was_bare) {
                    found.back() = {found.back()[0], to, to};
                } else if (is_bare) {
                    found.push_back({from, to, to});
                }
                was_bare = is_bare;
            }
        }
    }

private:
    bool is_inside(const Vec3& point) const { return gwn::is_inside(winding_number(solid_, point)); }
    bool is_covered(const Vec3& point) const {
        return tree_.nearest(point, on_surface * thickness_) || is_inside(point);
    }
    double depth(const Vec3& point, const Vec3& direction) const {
        return hair_ + tree_.cast(point + hair_ * direction, direction, thickness_);
    }

    /// Whether a ball that starts inside the solid comes free near a point.
    bool comes_free(Vec3 centre, const Vec3& point) const {
        for (int push = 0; push < most_pushes && (centre - point).norm() <= ball_travel * thickness_; ++push) {
            const std::optional<Vec3> foot = tree_.nearest(centre, free_clearance * thickness_);
            if (!foot) {
                return push == 0 || is_inside(centre);
            }
            const Vec3 away = (centre - *foot).normalized();
            // It goes no further than the middle of the gap, so as not to leave by the far side.
            const double gap = depth(*foot, away);
            centre = *foot + (gap < thickness_ ? gap / 2 : pushed_clearance * thickness_) * away;
        }
        return false;
    }

    /// Whether a ball fits, by samples of its surface. Unlike `comes_free`, this is not misled where parts overlap and
    /// have triangles inside the solid.
    bool fits_ball(const Vec3& centre, const Vec3& direction) const {
        const Vec3 across = direction.unitOrthogonal();
        for (int i = 0; i < 14; ++i) {
            const Vec3 tilted = std::cos(i * std::numbers::pi / 3) * across +
                                std::sin(i * std::numbers::pi / 3) * direction.cross(across) +
                                (i < 8 ? 0.5 : -0.5) * direction;
            if (!is_inside(centre + free_clearance * thickness_ *
                                        (i < 2 ? Vec3((1 - 2 * i) * direction) : tilted.normalized()))) {
                return false;
            }
        }
        return true;
    }

    /// Whether a triangle is a sliver beside a thick part. Meshes often have such at a sharp edge, where two faces
    /// overlap a little and fold back on each other.
    bool is_burr(const Facet& facet, const Vec3& normal) const {
        const int longest = longest_side(facet);
        const Vec3 side = facet[(longest + 1) % 3] - facet[longest];
        if ((facet[1] - facet[0]).cross(facet[2] - facet[0]).norm() > sliver_width * thickness_ * side.norm()) {
            return false;
        }
        const Vec3 point = middle_of(facet);
        const Vec3 along = side.normalized();
        for (int corner = 0; corner < 8; ++corner) {
            const Vec3 direction = (corner % 2 - 0.5) * normal + (corner % 4 < 2 ? 0.5 : -0.5) * along +
                                   (corner < 4 ? 0.5 : -0.5) * normal.cross(along);
            const Vec3 start = point + on_surface * thickness_ * direction.normalized();
            if (is_inside(start) && comes_free(start, point)) {
                return true;
            }
        }
        return false;
    }

    bool add_small_triangle(const Facet& facet, const Vec3& normal, std::vector<Facet>& found) const {
        const Vec3 point = middle_of(facet);
        std::optional<std::pair<Vec3, double>> inward;
        for (const Vec3& direction : {Vec3(-normal), normal}) {
            const double gap = depth(point, direction);
            // With no surface across from it, the solid may still end where a hole is closed.
            const Vec3 start = point + (gap < thickness_ ? gap / 2 : pushed_clearance * thickness_) * direction;
            if (is_inside(start)) {
                if ((gap < thickness_ || solid_.surface->boundary().empty() ||
                     is_inside(point + 0.9 * thickness_ * direction)) &&
                    comes_free(start, point)) {
                    return false;
                }
                if (fits_ball(point + pushed_clearance * thickness_ * direction, direction)) {
                    return false;
                }
                inward = gap < thickness_ ? std::optional(std::pair(direction, gap)) : inward;
            }
            // A sliver that lies on a thick part belongs to it.
            const Vec3 beyond = point + (gap + pushed_clearance * thickness_) * direction;
            if (gap < on_surface * thickness_ && is_inside(beyond) &&
                !tree_.nearest(beyond, free_clearance * thickness_)) {
                return false;
            }
        }
        if (!inward && is_burr(facet, normal)) {
            return false;
        }
        Facet& middle = found.emplace_back(facet);
        for (std::size_t i = 0; inward && i < middle.size(); ++i) {
            const double gap = depth(middle[i] + 1e-3 * (point - middle[i]), inward->first);
            middle[i] += (gap < thickness_ ? gap : inward->second) / 2 * inward->first;
        }
        return !inward;
    }

    CsgNode solid_;
    TriangleTree tree_;
    double thickness_;
    double hair_;
    double longest_;
};

template <class Vertex, class Position>
void append_facets(const IndexedMesh<Vertex>& mesh, const Position& position, std::vector<Facet>& facets) {
    for (const auto& [a, b, c] : mesh.triangles) {
        facets.push_back({position(mesh.vertices[a]), position(mesh.vertices[b]), position(mesh.vertices[c])});
    }
}

}  // namespace

ShapeFacets facets_of(const Solid& solid, const Affine& transform, double deviation, const Checkpoint& checkpoint) {
    ShapeFacets result;
    const auto place = [&](const Vec3& point) { return Vec3(transform * point); };
    if (solid.imported) {
        append_facets(solid.imported->mesh(), place, result.triangles);
        for (const SurfaceDefinition& surface : solid.imported->surfaces()) {
            append_facets(tessellate(surface.surface(), parametric_samples), place, result.triangles);
        }
    }
    const double own_deviation = deviation / transform.linear().colwise().norm().maxCoeff();
    for_each_in_order(solid.patches.size(), {}, [&](std::size_t i) {
        return [&, mesh = solid.patches[i] ? bem::tessellate_to_deviation(*solid.patches[i], own_deviation, checkpoint)
                                           : bem::Tessellation()] {
            append_facets(
                mesh, [&](const DomainVertex& vertex) { return place(vertex.position); }, result.triangles);
        };
    });
    if (transform.linear().determinant() < 0) {
        std::ranges::for_each(result.triangles, [](Facet& facet) { std::swap(facet[1], facet[2]); });
    }
    std::vector<bool> is_on_patch(solid.network.curves.size());
    for (const Loop& loop : solid.loops) {
        for (const std::vector<Step>* steps : {&loop.steps, &loop.seam}) {
            std::ranges::for_each(*steps, [&](Step step) {
                is_on_patch[index(step.curve)] = is_on_patch[index(step.curve)] || !loop.open;
            });
        }
    }
    for (std::size_t i = 0; i < is_on_patch.size(); ++i) {
        if (!is_on_patch[i]) {
            std::ranges::transform(solid.network.curves[i].points,
                                   std::back_inserter(result.lone_curves.emplace_back()), place);
            result.lone_ids.push_back(CurveId{i});
        }
    }
    return result;
}

std::vector<Facet> thin_parts(const CsgNode& solid, const ShapeFacets& facets, double thickness,
                              const Checkpoint& checkpoint) {
    constexpr std::size_t batch = 64;
    const ThinPartFinder finder(solid, facets.triangles, thickness);
    const std::size_t batches = (facets.triangles.size() + batch - 1) / batch;
    std::vector<Facet> all;
    for_each_in_order(batches + facets.lone_curves.size(), {}, [&](std::size_t n) {
        std::vector<Facet> found;
        if (n >= batches) {
            checkpoint();
            finder.add_curve(facets.lone_curves[n - batches], found);
        }
        for (std::size_t i = n * batch; i < std::min((n + 1) * batch, facets.triangles.size()); ++i) {
            checkpoint();
            if (const Vec3 normal = normal_of(facets.triangles[i]); !normal.isZero(0)) {
                finder.add_triangle(facets.triangles[i], normal, found);
            }
        }
        return [&all, own = std::move(found)] { all.insert(all.end(), own.begin(), own.end()); };
    });
    return all;
}

std::vector<Facet> outer_facets(const CsgNode& solid, std::vector<Facet> triangles, double distance) {
    std::vector<Vec3> points;
    for (const Facet& facet : triangles) {
        points.insert(points.end(),
                      {middle_of(facet) + distance * normal_of(facet), middle_of(facet) - distance * normal_of(facet)});
    }
    const std::vector<double> values = winding_numbers(solid, points);
    std::size_t kept = 0;
    for (std::size_t i = 0; i < triangles.size(); ++i) {
        if (!gwn::is_inside(std::min(values[2 * i], values[2 * i + 1]))) {
            triangles[kept++] = triangles[i];
        }
    }
    triangles.resize(kept);
    return triangles;
}

}  // namespace soapwire
