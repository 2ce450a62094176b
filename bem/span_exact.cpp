#include "bem/span_exact.h"

#include <map>

#include "bem/span.h"
#include "geometry/surface_chart.h"

namespace soapwire::bem {
namespace {

/// How far a touching outline is moved, as a share of the distance between the neighbouring nodes.
constexpr double parting_share = 1e-3;

/// Moves a hole's outline by a hair where it shares a point with another rim, so that the domain stays in one piece.
void part_touching_outlines(std::vector<Outline>& outlines) {
    std::map<std::array<double, 3>, int> uses;
    const auto key = [](const Vec3& point) { return std::array{point.x(), point.y(), point.z()}; };
    for (const Outline& outline : outlines) {
        std::ranges::for_each(outline.rim.points(), [&](const Vec3& point) { ++uses[key(point)]; });
    }
    for (auto& [rim, domain] : outlines) {
        Polygon& nodes = domain.nodes;
        const bool is_hole = signed_area(nodes) < 0;
        for (std::size_t j = 0; is_hole && j < nodes.size(); ++j) {
            if (uses[key(rim.points()[j])] > 1) {
                const Vec2 chord = nodes[(j + 1) % nodes.size()] - nodes[(j + nodes.size() - 1) % nodes.size()];
                nodes[j] += parting_share * Vec2(chord.y(), -chord.x());
            }
        }
    }
}

/// A domain with a node for each point of each rim, or nothing if that is not a proper region.
std::optional<std::vector<Outline>> outlines_at(std::span<const Rim> rims,
                                                const std::function<Vec2(const Vec3&)>& place) {
    std::vector<Outline> outlines;
    for (const Rim& rim : rims) {
        outlines.push_back({rim, {Polygon(rim.points().size()), rim.arcs()}});
        std::ranges::transform(rim.points(), outlines.back().domain.nodes.begin(), place);
    }
    part_touching_outlines(outlines);
    Region region(outlines.size());
    std::ranges::transform(outlines, region.begin(), [](const Outline& outline) { return outline.domain.nodes; });
    return is_proper(region) ? std::optional(std::move(outlines)) : std::nullopt;
}

const Rim& widest_rim(std::span<const Rim> rims) {
    return *std::ranges::max_element(rims, {}, [](const Rim& rim) { return rim.area_vector().norm(); });
}

/// Rims that are in one plane to the last digits of a file need no map at all.
std::optional<Patch> span_plane(std::span<const Rim> rims) {
    const Rim& outer = widest_rim(rims);
    const ProjectionPlane plane = ProjectionPlane::facing(outer);
    const auto is_level = [&](const Rim& rim) {
        return std::ranges::all_of(rim.points(), [&](const Vec3& point) {
            return std::abs(plane.normal.dot(point - outer.centre())) <= flatness_of(outer);
        });
    };
    if (!std::ranges::all_of(rims, is_level)) {
        return {};
    }
    std::optional<std::vector<Outline>> outlines = outlines_at(rims, [&](const Vec3& point) {
        return Vec2(plane.axes.transpose() * (point - rims.front().centre()) / plane.axes.col(0).squaredNorm());
    });
    return outlines ? std::optional(Patch::flat(std::move(*outlines), plane)) : std::nullopt;
}

/// The direction from a sphere's centre to the middle of the cap that the widest rim bounds: the cap with the other
/// rims in it, or else the smaller one.
Vec3 middle_of_cap(const ExactSurface& sphere, std::span<const Rim> rims) {
    const Rim& outer = widest_rim(rims);
    const Vec3 facing = outer.area_vector();
    const Vec3 hint = rims.size() > 1 ? Vec3(rims[&outer == rims.data() ? 1 : 0].centre() - outer.centre())
                                      : Vec3(outer.centre() - sphere.origin);
    return hint.dot(facing) < 0 ? Vec3(-facing) : facing;
}

}  // namespace

std::optional<Patch> span_exact(const ExactSurface& surface, std::span<const Rim> rims) {
    if (std::optional<Patch> flat = surface.kind == ExactSurface::Kind::plane ? span_plane(rims) : std::nullopt) {
        return flat;
    }
    std::vector<Polyline> closed;
    for (const Rim& rim : rims) {
        closed.push_back(rim.points());
        closed.back().push_back(rim.points().front());
    }
    // A cone with one rim around its axis has its tip within the face.
    const auto goes_round = [&](const Rim& rim) {
        Polygon shadow(rim.points().size());
        std::ranges::transform(rim.points(), shadow.begin(), [&](const Vec3& point) {
            return ExactSurface{ExactSurface::Kind::plane, surface.origin, surface.axis}.coordinates(point);
        });
        return encloses(shadow, Vec2::Zero());
    };
    if (surface.kind == ExactSurface::Kind::cone && std::ranges::count_if(rims, goes_round) == 1) {
        closed.push_back({surface.origin - surface.radius / std::tan(surface.slant) * surface.axis});
    }
    const std::vector<std::span<const Vec3>> curves(closed.begin(), closed.end());
    std::optional<SurfaceChart> chart = SurfaceChart::covering(surface, curves, middle_of_cap(surface, rims));
    for (int side = 0; chart && side < 2; ++side, chart->mirror()) {
        std::optional<std::vector<Outline>> outlines =
            outlines_at(rims, [&](const Vec3& point) { return chart->place_of(point); });
        if (!outlines) {
            continue;
        }
        const auto around_origin = std::ranges::count_if(
            *outlines, [](const Outline& outline) { return encloses(outline.domain.nodes, Vec2::Zero()); });
        if (chart->has_singular_origin() && around_origin == 1 && surface.kind != ExactSurface::Kind::cone) {
            return {};
        }
        const auto map = [own = *chart, centre = rims.front().centre()](const Vec2& place) {
            SurfacePoint point = own.at(place);
            point.position -= centre;
            return point;
        };
        return Patch::mapped(Patch::Form::exact, std::move(*outlines), map, false);
    }
    return {};
}

}  // namespace soapwire::bem
