#include "app/studio/tools/draping.h"

namespace soapwire::studio {
namespace {

// In pixels.
/// A draped stroke has a point about this often, and is joined to a curve that it passes within the second distance.
constexpr double drape_step = 6;
constexpr double crossing_reach = 2.5;
/// A stroke lies on the surface already if draping would move it less than this.
constexpr double flat_leeway = 0.02;

/// Gives a stroke a point in common with a curve wherever it passes close by, away from its ends.
void lead_through(Polyline& stroke, const Polyline& curve, double reach) {
    std::vector<Foot> passes;
    for (std::size_t i = 1; i < stroke.size(); ++i) {
        for (std::size_t j = 1; j < curve.size(); ++j) {
            const Vec3 along = curve[j] - curve[j - 1];
            const Vec3 point =
                curve[j - 1] +
                nearest_between_segments(stroke[i - 1] - curve[j - 1], along, stroke[i] - stroke[i - 1])[0] * along;
            const Foot pass{point, i, distance_to_segment(point, stroke[i - 1], stroke[i])};
            if (pass.distance > reach ||
                std::min((point - stroke.front()).norm(), (point - stroke.back()).norm()) < 3 * reach) {
                continue;
            }
            if (passes.empty() || passes.back().segment + 2 < i) {
                passes.push_back(pass);
            } else if (pass.distance < passes.back().distance) {
                passes.back() = pass;
            }
        }
    }
    std::ranges::reverse(passes);
    for (const auto& pass : passes) {
        const std::size_t nearer =
            pass.segment -
            ((stroke[pass.segment] - pass.point).norm() < (stroke[pass.segment - 1] - pass.point).norm() ? 0 : 1);
        stroke[std::clamp<std::size_t>(nearer, 1, stroke.size() - 2)] = pass.point;
    }
}

}  // namespace

CurveSet draped(const Workspace& workspace, NodeId shape, CurveSet curves) {
    const Projector project(workspace.camera());
    const Scene& scene = workspace.document.scene();
    CurveSet others;
    std::ranges::for_each(scene.find(shape)->source->sketch().network.curves,
                          [&](const Curve& curve) { others.strokes.push_back(curve.points); });
    others = others.moved(scene.transform(shape));
    for (Polyline& stroke : curves.strokes) {
        const double pixel = workspace.camera().pixel_size(stroke.front());
        const Polyline even =
            resample(stroke, std::clamp(static_cast<int>(length(stroke) / pixel / drape_step), 4, 400));
        Polyline laid;
        double lift = 0;
        for (const Vec3& point : even) {
            const std::optional<Pick> under = pick_patch(workspace, project(point));
            const bool is_on_curve =
                std::ranges::any_of(others.strokes, [&](const Polyline& curve) { return lies_along(curve, point); });
            if (!is_on_curve && (!under || under->shape != shape)) {
                throw Error("the stroke leaves the shape that it is drawn on");
            }
            laid.push_back(is_on_curve ? point : under->point);
            lift = std::max(lift, (laid.back() - point).norm());
        }
        if (lift > flat_leeway * pixel) {
            stroke = std::move(laid);
            std::ranges::for_each(others.strokes,
                                  [&](const Polyline& curve) { lead_through(stroke, curve, crossing_reach * pixel); });
        }
    }
    return curves;
}

}  // namespace soapwire::studio
