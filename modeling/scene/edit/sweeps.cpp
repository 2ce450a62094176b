#include "modeling/scene/edit/sweeps.h"

#include <Eigen/Eigenvalues>
#include <numbers>

#include "modeling/scene/edit/curves.h"
#include "modeling/scene/edit/face_choices.h"

namespace soapwire {
namespace {

constexpr int meridians = 8;
/// In radians: a polyline has a corner where it turns by more than the first angle, and a revolved one gets a circle
/// for each turn by the second.
constexpr double corner_turn = 0.45;
constexpr double turn_between_rings = 1.1;
/// An end of a profile is put on the axis if it is within this share of the profile's size.
constexpr double axis_reach = 0.015;
/// Joining takes time in the square of the number of segments.
constexpr std::size_t most_repeated_points = 40'000;

double turn_at(const Polyline& points, std::size_t i) {
    return angle_between(Vec3(points[i] - points[i - 1]), Vec3(points[i + 1] - points[i]));
}

/// The positions of a polyline's ends and corners, and of those of its points that are among `marks`.
std::vector<std::size_t> breaks_of(const Polyline& points, const std::vector<Vec3>& marks = {}) {
    std::vector<std::size_t> breaks;
    const double noise = 1e-5 * length(points);
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (i == 0 || i + 1 == points.size() || turn_at(points, i) > corner_turn ||
            std::ranges::any_of(marks, [&](const Vec3& mark) { return (mark - points[i]).norm() < noise; })) {
            breaks.push_back(i);
        }
    }
    return breaks;
}

/// The points of a profile that get a circle.
std::vector<Vec3> ring_places(const Polyline& points, const std::vector<Vec3>& marks) {
    const std::vector<std::size_t> breaks = breaks_of(points, marks);
    std::vector<Vec3> places{points.front()};
    for (std::size_t n = 1; n < breaks.size(); ++n) {
        std::vector<double> turned{0};
        for (std::size_t i = breaks[n - 1] + 1; i < breaks[n]; ++i) {
            turned.push_back(turned.back() + turn_at(points, i));
        }
        const int parts = 1 + static_cast<int>(turned.back() / turn_between_rings);
        for (int part = 1; part < parts; ++part) {
            places.push_back(points[breaks[n - 1] +
                                    (std::ranges::lower_bound(turned, turned.back() * part / parts) - turned.begin())]);
        }
        places.push_back(points[breaks[n]]);
    }
    return places;
}

/// Puts the ends of a profile that are near the axis on it, and leaves out strokes that run along it.
CurveSet closed_at_axis(CurveSet profile, const Axis& axis) {
    const double reach = axis_reach * profile.bounds().diagonal().norm();
    const auto is_near = [&](const Vec3& point) { return axis.distance(point) < reach; };
    std::erase_if(profile.strokes, [&](const Polyline& stroke) { return std::ranges::all_of(stroke, is_near); });
    if (profile.strokes.empty()) {
        throw Error("the curves lie along the axis; draw the profile beside it");
    }
    for (Polyline& stroke : profile.strokes) {
        const auto place = [&](const Vec3& end) { return is_near(end) ? axis.projection(end) : end; };
        move_ends(stroke, place(stroke.front()), place(stroke.back()));
        for (std::size_t i = 1; i < stroke.size(); ++i) {
            const Vec3 from = stroke[i - 1] - axis.projection(stroke[i - 1]);
            const Vec3 to = stroke[i] - axis.projection(stroke[i]);
            const double noise = 1e-4 * reach;
            if (distance_to_segment<Vec3>(Vec3::Zero(), from, to) < noise && (i > 1 || from.norm() >= noise) &&
                (i + 1 < stroke.size() || to.norm() >= noise)) {
                throw Error("the profile crosses the axis; draw it on one side, or move the axis");
            }
        }
    }
    return profile;
}

std::set<CurveId> curves_along(const Network& network, const std::vector<Polyline>& lines) {
    std::set<CurveId> found;
    for (std::size_t i = 0; i < network.curves.size(); ++i) {
        const Polyline& points = network.curves[i].points;
        if (std::ranges::any_of(lines,
                                [&](const Polyline& line) { return lies_along(line, (points[0] + points[1]) / 2); })) {
            found.insert(CurveId{i});
        }
    }
    return found;
}

}  // namespace

Affine turn_about(const Axis& axis, int parts) {
    return Eigen::Translation3d(axis.origin()) * Eigen::AngleAxisd(2 * std::numbers::pi / parts, axis.direction()) *
           Eigen::Translation3d(-axis.origin());
}

Vec3 mean_normal(const CurveSet& curves) {
    Eigen::Matrix3d spread = Eigen::Matrix3d::Zero();
    for (const Polyline& stroke : curves.strokes) {
        for (const Vec3& point : stroke) {
            spread += (point - curves.strokes[0][0]) * (point - curves.strokes[0][0]).transpose();
        }
    }
    // A straight line lies in many planes, of which a level one is taken.
    spread += 1e-12 * spread.trace() * Vec3(2, 1, 0).asDiagonal();
    const Vec3 normal = Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>(spread).eigenvectors().col(0).unaryExpr(
        [](double value) { return std::abs(value) < 1e-7 ? 0 : value; });
    return normal.normalized() * (normal.maxCoeff() < -normal.minCoeff() ? -1 : 1);
}

EditableSketch extrude(const EditableSketch& sketch, const std::set<CurveId>& curves, const Vec3& offset) {
    const CurveSet base = copy_curves(sketch, curves);
    if (!(offset.norm() > 1e-5 * base.bounds().diagonal().norm())) {
        throw Error("an extrusion needs a distance");
    }
    CurveSet added = base.moved(Affine(Eigen::Translation3d(offset)));
    std::vector<std::vector<Polyline>> tubes;
    const std::vector<int> degrees = sketch.network.degrees();
    for (std::size_t i = 0; const CurveId id : curves) {
        const Curve& curve = sketch.network[id];
        const std::vector<std::size_t> breaks = breaks_of(curve.points);
        if (curve.from == curve.to && degrees[index(curve.from)] == 2 && breaks.size() == 2) {
            tubes.push_back({curve.points, added.strokes[i]});
        } else {
            std::ranges::for_each(breaks, [&](std::size_t n) {
                added.strokes.push_back({curve.points[n], added.strokes[i][n]});
            });
        }
        ++i;
    }
    EditableSketch result = add_curves(sketch, added);
    for (const std::vector<Polyline>& ends : tubes) {
        result = loft_rings(result, curves_along(result.network, ends));
    }
    return result;
}

EditableSketch revolve(const EditableSketch& sketch, const std::set<CurveId>& curves, const Axis& axis) {
    CurveSet profile = closed_at_axis(copy_curves(sketch, curves), axis);
    std::vector<Vec3> marks;
    for (const CurveDefinition& definition : profile.definitions) {
        std::ranges::copy(definition.kind == CurveDefinition::Kind::spline ? definition.controls : Polyline(),
                          std::back_inserter(marks));
    }
    CurveSet network;
    const double noise = 1e-5 * profile.bounds().diagonal().norm();
    for (const Polyline& stroke : profile.strokes) {
        for (const Vec3& place : ring_places(stroke, marks)) {
            const Vec3 spoke = place - axis.projection(place);
            const auto has_place = [&](const Polyline& ring) { return lies_along(ring, place); };
            if (spoke.norm() > noise && std::ranges::none_of(network.strokes, has_place)) {
                network.add(CurveDefinition::circle(place - spoke, spoke, axis.direction().cross(spoke)));
            }
        }
    }
    for (int copy = 0; copy < meridians; ++copy) {
        network.add(profile, Affine::Identity());
        profile = profile.moved(turn_about(axis, meridians));
    }
    return add_curves(delete_curves(sketch, curves), network);
}

EditableSketch repeat_curves(const EditableSketch& sketch, const std::set<CurveId>& curves, int count,
                             const Affine& step) {
    CurveSet last = copy_curves(sketch, curves);
    std::size_t points = 0;
    std::ranges::for_each(last.strokes, [&](const Polyline& stroke) { points += stroke.size(); });
    if (count < 2 || points * (count - 1) > most_repeated_points) {
        throw Error(
            fmt::format("an array needs a count of 2 or more, and may add up to {} points", most_repeated_points));
    }
    CurveSet copies;
    for (int copy = 1; copy < count; ++copy) {
        last = last.moved(step);
        copies.add(last, Affine::Identity());
    }
    return add_curves(sketch, copies);
}

}  // namespace soapwire
