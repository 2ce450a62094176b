#include "modeling/scene/edit/strokes.h"

#include <algorithm>

namespace soapwire {
namespace {

constexpr int most_stroke_segments = 400;

/// Convolves with a Gaussian of so many samples. Beyond its ends the polyline goes on turned about them.
Polyline blurred(const Polyline& points, double deviation) {
    const int last = static_cast<int>(points.size()) - 1;
    const int reach = std::min(last, static_cast<int>(std::ceil(3 * deviation)));
    const auto at = [&](int i) -> Vec3 {
        return i < 0 ? Vec3(2 * points.front() - points[-i])
                     : (i > last ? Vec3(2 * points.back() - points[2 * last - i]) : points[i]);
    };
    Polyline result = points;
    for (int i = 1; i < last; ++i) {
        Vec3 sum = Vec3::Zero();
        double total = 0;
        for (int step = -reach; step <= reach; ++step) {
            const double weight = std::exp(-step * step / (2 * deviation * deviation));
            sum += weight * (at(i + step) - points[i]);
            total += weight;
        }
        result[i] += sum / total;
    }
    return result;
}

void bend_through(Polyline& points, const Vec3& anchor, double reach) {
    const Foot foot = foot_on(points, anchor);
    const std::vector<double> arcs = arc_lengths(points);
    const std::size_t nearest = foot.segment + static_cast<std::size_t>((foot.point - points[foot.segment]).norm() >
                                                                        (foot.point - points[foot.segment + 1]).norm());
    const double room = std::min({arcs[nearest], arcs.back() - arcs[nearest], 6 * reach});
    if (foot.distance > reach || room < 2 * reach) {
        return;
    }
    const Vec3 move = anchor - points[nearest];
    for (std::size_t i = 0; i < points.size(); ++i) {
        points[i] += smooth_step(std::max(0.0, 1 - std::abs(arcs[i] - arcs[nearest]) / room)) * move;
    }
    points[nearest] = anchor;
}

}  // namespace

Polyline smoothed(const Polyline& points, double wavelength, int segments) {
    const double deviation = wavelength / 3 / (length(points) / segments);
    const Polyline once = blurred(resample(points, segments), deviation);
    // Blurring again shows how much the first took from what was smooth already (Tukey's twicing).
    Polyline result = blurred(once, deviation);
    for (std::size_t i = 0; i < result.size(); ++i) {
        result[i] = once[i] + (once[i] - result[i]);
    }
    return result;
}

Polyline tidy_stroke(const Polyline& points, double reach, const std::vector<Vec3>& anchors) {
    const int segments = static_cast<int>(std::clamp<double>(length(points) / reach, 2, most_stroke_segments));
    Polyline result = smoothed(points, 5 * reach, segments);
    std::vector<std::pair<std::size_t, Vec3>> passed;
    for (const Vec3& anchor : anchors) {
        bend_through(result, anchor, reach);
        if (const auto at = std::ranges::find(result, anchor); at != result.end()) {
            passed.emplace_back(at - result.begin(), anchor);
        }
    }
    // A later bend may have pulled it off an earlier anchor.
    for (const auto& [i, anchor] : passed) {
        result[i] = anchor;
    }
    return result;
}

}  // namespace soapwire
