#include "bem/canonical_rim.h"

#include <algorithm>
#include <cmath>

#include "geometry/simplify.h"

namespace soapwire::bem {
namespace {

/// What coordinates are rounded to: far above the noise of a change of pose, and far below any tolerance.
constexpr double quantum = 0x1p-26;

/// The first point for which `measure` is largest, within a tie.
template <class Measure>
std::size_t outermost(const std::vector<Vec3>& points, const Measure& measure) {
    const double most = measure(std::ranges::max(points, {}, measure));
    return std::ranges::find_if(points, [&](const Vec3& point) { return measure(point) >= most * (1 - tie); }) -
           points.begin();
}

}  // namespace

CanonicalRim::CanonicalRim(const Rim& original) : original_(original), rim_(canonical_points()) {}

Rim CanonicalRim::canonical_points() {
    std::vector<Vec3> offsets;
    offsets.reserve(original_.points().size());
    for (const Vec3& point : original_.points()) {
        offsets.emplace_back((point - original_.centre()) / original_.diameter());
    }
    const std::size_t first = outermost(offsets, [](const Vec3& point) { return point.norm(); });
    std::rotate(offsets.begin(), offsets.begin() + static_cast<std::ptrdiff_t>(first), offsets.end());
    const Vec3 along = offsets.front().normalized();
    const std::size_t widest = outermost(offsets, [&](const Vec3& point) { return along.cross(point).norm(); });
    const Vec3 up = along.cross(offsets[widest]).normalized();
    frame_ << along, up.cross(along), up;

    std::vector<Vec3> points;
    for (const std::size_t i : simplify(offsets, quantum, offsets.size())) {
        const Vec3 point = ((frame_.transpose() * offsets[i] / quantum).array().round() + 0.0) * quantum;
        if (points.empty() || (point != points.back() && point != points.front())) {
            points.push_back(point);
            sources_.push_back((first + i) % offsets.size());
        }
    }
    frame_ *= original_.diameter();
    return Rim(std::move(points));
}

double CanonicalRim::original_arc(double arc) const {
    const std::vector<double>& arcs = rim_.arcs();
    const std::size_t i = segment_at(arcs, arc);
    const double from = original_.arcs()[sources_[i]];
    const double to = original_.arcs()[sources_[(i + 1) % sources_.size()]];
    const double length = to > from ? to - from : to - from + original_.length();
    return std::fmod(from + (arc - arcs[i]) / (arcs[i + 1] - arcs[i]) * length, original_.length());
}

Patch CanonicalRim::restore(const HarmonicSolution& solution, double error) const {
    Domain domain = solution.domain;
    domain.arcs.pop_back();
    const double length = original_.length();
    for (double& arc : domain.arcs) {
        arc = original_arc(arc);
        arc = std::min(arc, length - arc) < touching * length ? 0 : arc;
    }
    const auto first = std::ranges::min_element(domain.arcs) - domain.arcs.begin();
    std::rotate(domain.arcs.begin(), domain.arcs.begin() + first, domain.arcs.end());
    std::rotate(domain.nodes.begin(), domain.nodes.begin() + first, domain.nodes.end());
    // A domain has a node at its rim's first point.
    if (const double beyond = domain.arcs.front(); beyond > 0) {
        const double share = beyond / (beyond + length - domain.arcs.back());
        domain.nodes.insert(domain.nodes.begin(),
                            Vec2(domain.nodes.front() + share * (domain.nodes.back() - domain.nodes.front())));
        domain.arcs.insert(domain.arcs.begin(), 0);
    }
    domain.arcs.push_back(length);
    return Patch::solved(original_, std::move(domain), solution.map.moved(frame_, frame_ * rim_.centre()),
                         error * original_.diameter());
}

}  // namespace soapwire::bem
