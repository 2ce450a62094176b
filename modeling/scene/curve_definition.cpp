#include "modeling/scene/curve_definition.h"

#include <numbers>

#include "geometry/spline.h"

namespace soapwire {
namespace {

/// The segments between two controls of a spline or an arc, and in a quarter of a circle.
constexpr int span_segments = 24;
/// A point lies along a line within this share of the line's length.
constexpr double along_share = 2e-5;

bool is_closed_spline(const CurveDefinition& curve) {
    return curve.controls.size() > 3 && curve.controls.front() == curve.controls.back();
}

/// Samples each span between controls, given its point at a share of the way.
template <class PointAt>
Polyline through_controls(const Polyline& controls, const PointAt& point_at) {
    Polyline points{controls.front()};
    for (std::size_t span = 0; span + 1 < controls.size(); ++span) {
        for (int step = 1; step < span_segments; ++step) {
            points.push_back(point_at(span, static_cast<double>(step) / span_segments));
        }
        points.push_back(controls[span + 1]);
    }
    return points;
}

Polyline arc_points(const Polyline& controls) {
    const Vec3 a = controls[0] - controls[1];
    const Vec3 b = controls[2] - controls[1];
    const Vec3 normal = b.cross(a);
    const Vec3 centre =
        controls[1] + normal.cross(a.squaredNorm() * b - b.squaredNorm() * a) / (2 * normal.squaredNorm());
    return through_controls(controls, [&](std::size_t span, double share) {
        const Vec3 from = controls[span] - centre;
        const Vec3 to = controls[span + 1] - centre;
        const double sweep = std::numbers::pi - std::atan2(normal.normalized().dot(from.cross(to)), -from.dot(to));
        return Vec3(centre + Eigen::AngleAxisd(share * sweep, normal.normalized()) * from);
    });
}

}  // namespace

std::string CurveDefinition::fault() const {
    if (kind == Kind::spline) {
        return controls.size() < 2 || std::ranges::adjacent_find(controls) != controls.end()
                   ? "a spline needs two or more points, each apart from the next"
                   : "";
    }
    if (controls.size() != 3 ||
        !((controls[1] - controls[0]).cross(controls[2] - controls[0]).norm() > 1e-6 * std::pow(length(controls), 2))) {
        return kind == Kind::circle ? "a circle needs a radius" : "an arc needs three points that are not in a line";
    }
    return "";
}

Polyline CurveDefinition::points() const {
    if (kind == Kind::arc) {
        return arc_points(controls);
    }
    if (kind == Kind::circle) {
        const Vec3 first = controls[1] - controls[0];
        const Vec3 second = controls[2] - controls[0];
        return through_controls({controls[1], controls[2], controls[0] - first, controls[0] - second, controls[1]},
                                [&](std::size_t quarter, double share) {
                                    const double angle = (quarter + share) * std::numbers::pi / 2;
                                    return Vec3(controls[0] + std::cos(angle) * first + std::sin(angle) * second);
                                });
    }
    if (controls.size() == 2) {
        return controls;
    }
    const Spline spline = Spline::through({handles().begin(), handles().end()}, is_closed_spline(*this), {}, {});
    return through_controls(controls, [&, breaks = spline.breaks()](std::size_t span, double share) {
        return spline.at(std::lerp(breaks.at(span), breaks.at(span + 1), share)).position;
    });
}

bool lies_along(const Polyline& line, const Vec3& point) {
    return foot_on(line, point).distance <= along_share * length(line);
}

std::vector<CurveId> CurveDefinition::curves_in(const Network& network) const {
    const Polyline line = points();
    const double whole = length(line);
    const Box3 box = bounds_of(line);
    const auto is_on = [&](const Vec3& point) {
        return box.exteriorDistance(point) <= along_share * whole &&
               foot_on(line, point).distance <= along_share * whole;
    };
    std::vector<CurveId> found;
    double covered = 0;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        const Polyline& own = network.curves[i].points;
        if (std::ranges::all_of(own, is_on) && is_on((own[0] + own[1]) / 2)) {
            found.push_back(CurveId{i});
            covered += length(own);
        }
    }
    return std::abs(covered - whole) < 1e-3 * whole ? found : std::vector<CurveId>();
}

CurveDefinition CurveDefinition::moved(const Affine& transform) const {
    CurveDefinition image = *this;
    std::ranges::for_each(image.controls, [&](Vec3& point) { point = transform * point; });
    return image;
}

CurveDefinition CurveDefinition::with_radius(double length) const {
    return circle(controls[0], length / radius() * (controls[1] - controls[0]),
                  length / radius() * (controls[2] - controls[0]));
}

std::span<const Vec3> CurveDefinition::handles() const {
    return std::span(controls).first(controls.size() - (kind == Kind::circle || is_closed_spline(*this) ? 1 : 0));
}

CurveDefinition CurveDefinition::with_handle(std::size_t handle, const Vec3& place) const {
    if (kind == Kind::circle) {
        const Vec3 normal = (controls[1] - controls[0]).cross(controls[2] - controls[0]).normalized();
        return handle == 0 ? moved(Affine(Eigen::Translation3d(place - controls[0])))
                           : with_radius((place - controls[0]).cross(normal).norm());
    }
    CurveDefinition result = *this;
    std::ranges::replace(result.controls, controls[handle], place);
    return result;
}

}  // namespace soapwire
