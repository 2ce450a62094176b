#include "modeling/surfacing/corner_normals.h"

#include <algorithm>

#include "bem/rim.h"
#include "geometry/least_area_triangulation.h"

namespace soapwire {
namespace {

/// The triangulation has about this many corners, and for a loop of very many curves, none at all.
constexpr double triangulated_points = 24;
constexpr std::size_t most_triangulated_steps = 200;
/// A loop is a flat face within this share of its diameter: the rounding of a file, or for straight sides, far more.
constexpr double flat_with_curves = 2e-5;
constexpr double flat_with_lines = 1e-3;
/// A ring that was drawn by hand is meant to be flat within this share.
constexpr double flat_by_hand = 0.03;

/// A corner goes from a guess to a clear one over these ranges: of the sine of its angle, and of the cosine between its
/// normal and the triangulation's.
constexpr std::array clear_sine{0.25, 0.5};
constexpr std::array clear_agreement{0.1, 0.3};

double ramp(double value, const std::array<double, 2>& range) {
    return smooth_step(std::clamp((value - range[0]) / (range[1] - range[0]), 0.0, 1.0));
}

/// At the start of each step, the normal of a coarse least-area triangulation, with its triangles weighted by angle.
std::vector<Vec3> triangulation_normals(const Network& network, const Loop& loop,
                                        const std::vector<CurveFrames>& frames, const bem::Rim& rim) {
    if (loop.steps.size() > most_triangulated_steps) {
        return std::vector<Vec3>(loop.steps.size(), rim.area_vector().normalized());
    }
    Polyline points;
    std::vector<std::size_t> starts;
    for (const Step step : loop.steps) {
        const int parts = std::max(
            1, static_cast<int>(triangulated_points * frames[index(step.curve)].length() / rim.length() + 0.618));
        starts.push_back(points.size());
        const Polyline own = resample(network.trace({&step, 1}), parts);
        std::transform(own.begin(), own.end() - 1, std::back_inserter(points),
                       [&](const Vec3& point) { return Vec3((point - rim.centre()) / rim.diameter()); });
    }
    std::vector<Vec3> sums(points.size(), tie * rim.area_vector().normalized());
    for (const Triangle& triangle : least_area_triangles(points)) {
        for (int i = 0; i < 3; ++i) {
            const Vec3 a = points[triangle[(i + 1) % 3]] - points[triangle[i]];
            const Vec3 b = points[triangle[(i + 2) % 3]] - points[triangle[i]];
            // A needle along a straight side has a wide angle and no direction to speak of.
            sums[triangle[i]] +=
                angle_between(a, b) * a.cross(b) / (a.cross(b).norm() + 0.05 * a.norm() * b.norm() + 1e-300);
        }
    }
    std::vector<Vec3> normals(starts.size());
    std::ranges::transform(starts, normals.begin(), [&](std::size_t start) { return sums[start].normalized(); });
    return normals;
}

/// Carries a normal along one step without twist.
Vec3 carried(const Vec3& normal, Step step, const std::vector<CurveFrames>& frames) {
    const CurveFrames& own = frames[index(step.curve)];
    return own.end(step.forward ? 1 : 0).across(own.end(step.forward ? 0 : 1).angle_of(normal));
}

/// For each corner, the sum of the nearest clear normals before and after it, each over the length it was carried.
std::vector<Vec3> neighbours_normals(const Loop& loop, const std::vector<CornerNormal>& corners,
                                     const std::vector<CurveFrames>& frames) {
    const std::size_t count = corners.size();
    std::vector<Vec3> sums(count, Vec3::Zero());
    for (const bool forwards : {true, false}) {
        Vec3 normal = Vec3::Zero();
        double length = 0;
        for (std::size_t n = 0; n < 2 * count; ++n) {
            const std::size_t i = forwards ? n % count : count - 1 - n % count;
            if (n >= count && length > 0) {
                sums[i] += normal / length;
            }
            if (corners[i].confidence > 0.5) {
                normal = corners[i].normal;
                length = 0;
            }
            const Step step = forwards ? loop.steps[i] : loop.steps[(i + count - 1) % count].reversed();
            if (!normal.isZero(0)) {
                normal = carried(normal, step, frames);
                length += frames[index(step.curve)].length();
            }
        }
    }
    return sums;
}

/// How far a rim leaves its plane, as a share of its diameter.
double warp_of(const bem::Rim& rim) {
    const Vec3 facing = rim.area_vector().normalized();
    double warp = 0;
    for (const Vec3& point : rim.points()) {
        warp = std::max(warp, std::abs(facing.dot(point - rim.centre())) / rim.diameter());
    }
    return warp;
}

}  // namespace

bool is_nearly_flat(const bem::Rim& rim) {
    return warp_of(rim) < flat_by_hand;
}

LoopNormals loop_normals(const Network& network, const Loop& loop, const std::vector<CurveFrames>& frames) {
    const bem::Rim rim(points(network, loop));
    LoopNormals result{{}, false, false, rim.area_vector().normalized()};
    const bool is_polygon =
        std::ranges::all_of(loop.steps, [&](Step step) { return frames[index(step.curve)].is_polygonal(); });
    const bool is_flat = warp_of(rim) < (is_polygon ? flat_with_lines : flat_with_curves);
    const std::vector<Vec3> rough = is_flat ? std::vector<Vec3>(loop.steps.size(), result.facing)
                                            : triangulation_normals(network, loop, frames, rim);

    const auto leaving = [&](Step step) -> Vec3 {
        const CurveFrames& own = frames[index(step.curve)];
        return step.forward ? own.end(0).tangent : Vec3(-own.end(1).tangent);
    };
    for (std::size_t i = 0; i < loop.steps.size(); ++i) {
        const Vec3 product =
            leaving(loop.steps[i])
                .cross(leaving(loop.steps[(i + loop.steps.size() - 1) % loop.steps.size()].reversed()));
        // A product across the triangulation's normal comes from a bend out of the surface, not from a corner in it.
        const double agreement = product.normalized().dot(rough[i]);
        result.corners.push_back({std::copysign(1.0, agreement) * product.normalized(),
                                  ramp(product.norm(), clear_sine) * ramp(std::abs(agreement), clear_agreement)});
    }
    const bool has_corner =
        std::ranges::any_of(result.corners, [](const CornerNormal& corner) { return corner.confidence > 0.5; });
    result.is_flat_face = is_flat && (is_polygon || has_corner);
    result.is_flat_ring = is_nearly_flat(rim) && !is_polygon && !has_corner;
    const std::vector<Vec3> near = neighbours_normals(loop, result.corners, frames);
    for (std::size_t i = 0; i < result.corners.size(); ++i) {
        auto& [normal, confidence] = result.corners[i];
        const Vec3 guess = near[i].isZero(0) ? rough[i] : near[i].normalized();
        normal = is_flat ? result.facing : (confidence * normal + (1 - confidence) * guess).normalized();
        confidence = result.is_flat_face ? 1 : confidence;
    }
    return result;
}

}  // namespace soapwire
