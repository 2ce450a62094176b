#include "app/studio/tools/snapping.h"

#include "geometry/surface_fitting.h"

namespace soapwire::studio {
namespace {

/// Centres and quadrants are looked for in sketches with up to this many curves, since the cursor must keep up.
constexpr std::size_t most_fitted_curves = 3000;

using SnapVisitor = std::function<void(Snap, const Vec3&)>;

void visit_circle(const FittedCurve& circle, const SnapVisitor& visit) {
    visit(Snap::centre, circle.centre);
    for (int side = 0; side < 6; ++side) {
        const Vec3 axis = Vec3::Unit(side / 2) * (side % 2 == 0 ? 1 : -1);
        const Vec3 spoke = axis - axis.dot(circle.direction) * circle.direction;
        // The point is taken on the polyline, so that a stroke from it is joined.
        if (const Foot foot = foot_on(circle.points, circle.centre + circle.radius * spoke.normalized());
            spoke.norm() > 0.1 && foot.distance < 0.01 * circle.radius) {
            visit(Snap::quadrant, foot.point);
        }
    }
}

/// Visits the points of a sketch that can be snapped to, in its own coordinates.
void visit_snap_points(const EditableSketch& sketch, const SnapVisitor& visit) {
    const Network& network = sketch.network;
    std::ranges::for_each(network.junctions, [&](const Vec3& point) { visit(Snap::junction, point); });
    if (network.curves.size() > most_fitted_curves) {
        return;
    }
    for (const Curve& curve : network.curves) {
        visit(Snap::midpoint, resample(curve.points, 2)[1]);
        if (const FittedCurve fit(curve.points, 1e-4 * length(curve.points)); fit.kind == FittedCurve::Kind::circle) {
            visit_circle(fit, visit);
        }
    }
    for (std::size_t i = 0; sketch.loops && i < sketch.loops->size(); ++i) {
        const Polyline rim = network.trace((*sketch.loops)[i].steps);
        const std::span<const Vec3> points(rim);
        if (FittedCurve(points, 1e-4 * length(rim)).kind == FittedCurve::Kind::planar) {
            visit(Snap::centre, enclosing_ball({&points, 1}).centre);
        }
    }
}

QString snap_name(Snap snap, double height) {
    const QString name = std::array{QObject::tr("Junction"), QObject::tr("Quadrant"), QObject::tr("Centre"),
                                    QObject::tr("Midpoint"), QObject::tr("Curve")}[index(snap)];
    return height == 0 ? name : (height < 0 ? QObject::tr("Above %1") : QObject::tr("Below %1")).arg(name.toLower());
}

}  // namespace

std::vector<Vec3> piercings(const Scene& scene, const Node& shape, const Plane& plane, double noise) {
    std::vector<Vec3> found;
    const Affine transform = scene.transform(shape.id);
    for (const Curve& curve : shape.source->sketch().network.curves) {
        for (std::size_t i = 1; i < curve.points.size(); ++i) {
            const Vec3 from = transform * curve.points[i - 1];
            const Vec3 to = transform * curve.points[i];
            const double a = plane.signedDistance(from);
            const double b = plane.signedDistance(to);
            if (std::min(a, b) <= noise && std::max(a, b) >= -noise && std::abs(a - b) > 2 * noise) {
                found.emplace_back(from + std::clamp(a / (a - b), 0.0, 1.0) * (to - from));
            }
        }
    }
    return found;
}

std::optional<Aim> snap_to_curves(const Workspace& workspace, const QPointF& place, const std::optional<Plane>& plane,
                                  bool hidden_too) {
    const Scene& scene = workspace.document.scene();
    const Projector project(workspace.camera());
    const double noise = 1e-9 * workspace.camera().distance;
    std::optional<Aim> best;
    double least = HUGE_VAL;
    const auto offer = [&](Snap snap, const Vec3& point) {
        const double height = plane && plane->absDistance(point) > noise ? plane->signedDistance(point) : 0;
        const Vec3 target = height == 0 ? point : plane->projection(point);
        const double distance = QLineF(project(target), place).length();
        // Of points that all but coincide on the screen, the kind decides, and then which is in front.
        const double rank = distance + static_cast<double>(index(snap)) + (height == 0 ? 0 : 2) +
                            0.1 * project.depth(target) / workspace.camera().distance +
                            (snap == Snap::curve ? snap_reach : 0);
        if (distance <= snap_reach && rank < least && project.sees(target) && workspace.view().snaps.contains(snap) &&
            (hidden_too || !is_hidden(workspace, target))) {
            least = rank;
            best = {target, snap_name(snap, height)};
        }
    };
    offer(Snap::centre, Vec3::Zero());
    for (const Node* shape : scene.visible_shapes()) {
        visit_snap_points(shape->source->sketch(),
                          [&, transform = scene.transform(shape->id)](Snap snap, const Vec3& point) {
                              offer(snap, transform * point);
                          });
        for (const Vec3& point : plane ? piercings(scene, *shape, *plane, noise) : std::vector<Vec3>()) {
            offer(Snap::curve, point);
        }
    }
    const auto is_on_plane = [&](const Pick& pick) { return !plane || plane->absDistance(pick.point) <= noise; };
    if (const std::optional<Pick> pick =
            best ? std::nullopt : pick_network(workspace, place, {hidden_too, is_on_plane, nullptr});
        pick && pick->curve) {
        offer(Snap::curve, pick->point);
    }
    return best;
}

}  // namespace soapwire::studio
