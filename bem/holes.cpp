#include "bem/holes.h"

#include <Eigen/LU>

#include "bem/tessellation.h"

namespace soapwire::bem {
namespace {

/// Each outline gets at least the first number of elements, unless that makes more than the second for all the holes.
constexpr double elements_per_outline = 48;
constexpr double most_hole_elements = 1500;
/// The mesh that the projection starts from follows the patch to this share of its diameter.
constexpr double start_deviation = 5e-3;
/// The sine of the angle that `passes_near` allows, and the number of points of each hole that it looks at.
constexpr double steepest_gap = 0.5;
constexpr int gap_samples = 16;
/// A bend may miss its values on the outlines by this share of the widest gap.
constexpr double bend_leeway = 0.5;

/// Finds the places in a patch's domain that are nearest to points in space.
class Projector {
public:
    Projector(const Patch& patch, const Checkpoint& checkpoint) : patch_(patch), region_(patch.region()) {
        const Tessellation mesh = tessellate_to_deviation(patch, start_deviation * patch.rim().diameter(), checkpoint);
        for (const auto& [a, b, c] : mesh.triangles) {
            const Vec2 middle = (mesh.vertices[a].uv + mesh.vertices[b].uv + mesh.vertices[c].uv) / 3;
            starts_.push_back({middle, patch.at(middle).position});
        }
    }

    /// Descends by the method of Gauss and Newton, with steps that stay in the domain.
    Vec2 place_of(const Vec3& point) const {
        constexpr int most_steps = 40;
        Vec2 place = std::ranges::min(starts_, {}, [&](const DomainVertex& start) {
                         return (start.position - point).squaredNorm();
                     }).uv;
        SurfacePoint here = patch_.at(place);
        double share = 1;
        for (int step = 0; step < most_steps; ++step) {
            const Vec2 stride = share * (here.derivative.transpose() * here.derivative).inverse() *
                                here.derivative.transpose() * (point - here.position);
            if (!(stride.norm() > touching) || !stride.allFinite()) {
                break;
            }
            const SurfacePoint there = is_inside(place + stride) ? patch_.at(place + stride) : here;
            if ((there.position - point).norm() < (here.position - point).norm()) {
                place += stride;
                here = there;
                share = std::min(2 * share, 1.0);
            } else {
                share /= 4;
            }
        }
        return place;
    }

private:
    bool is_inside(const Vec2& place) const {
        return std::ranges::count_if(region_, [&](const Polygon& rim) { return encloses(rim, place); }) == 1;
    }

    const Patch& patch_;
    Region region_;
    std::vector<DomainVertex> starts_;
};

/// Nodes at evenly spaced points of a hole's rim: at all of them if they are few, and between them if very few.
Outline hole_outline(const Rim& rim, double count, const Projector& projector) {
    Domain domain;
    for (std::size_t i = 0; i < rim.points().size(); ++i) {
        const double span = rim.arcs()[i + 1] - rim.arcs()[i];
        if (i > 0 && rim.arcs()[i + 1] - domain.arcs.back() < 1.5 * rim.length() / count) {
            continue;
        }
        const int parts = std::max(1, static_cast<int>(span * count / rim.length()));
        for (int part = 0; part < parts; ++part) {
            domain.arcs.push_back(rim.arcs()[i] + span * part / parts);
            domain.nodes.push_back(projector.place_of(rim.centre() + rim.offset(domain.arcs.back())));
        }
    }
    domain.arcs.push_back(rim.length());
    return {rim, std::move(domain)};
}

/// Solves for the harmonic function that has the gaps as its values on the outlines. It is largest there, so its
/// values there bound it everywhere. Returns null if they are far off, as when two outlines all but touch.
std::shared_ptr<const HarmonicMap> bounded_bend(const Region& region, const std::vector<std::vector<Vec3>>& gaps) {
    auto bend = std::make_shared<const HarmonicMap>(region, gaps);
    double widest = 0;
    for (const HarmonicMap::Side& side : bend->sides()) {
        widest = std::max(widest, side.value.norm());
    }
    const auto is_met = [&](const HarmonicMap::Side& side) {
        return std::ranges::all_of(std::array{0.02, 0.25, 0.75, 0.98}, [&](double share) {
            const Vec3 found = bend->at(side.start + share * side.length * side.tangent).position;
            return (found - side.value - share * side.length * side.slope).norm() <= bend_leeway * widest;
        });
    };
    return std::ranges::all_of(bend->sides(), is_met) ? std::move(bend) : nullptr;
}

}  // namespace

bool passes_near(const Patch& whole, std::span<const Rim> holes, const Checkpoint& checkpoint) {
    const Projector projector(whole, checkpoint);
    for (const Rim& hole : holes) {
        checkpoint();
        for (int i = 0; i < gap_samples; ++i) {
            const Vec3 point = hole.centre() + hole.offset(hole.length() * i / gap_samples);
            const double gap = (whole.at(projector.place_of(point)).position - point).norm();
            for (const Outline& outline : whole.outlines()) {
                const std::vector<Vec3>& rim = outline.rim.points();
                for (std::size_t j = 0; j < rim.size(); ++j) {
                    if (gap > steepest_gap * distance_to_segment(point, rim[j], rim[(j + 1) % rim.size()])) {
                        return false;
                    }
                }
            }
        }
    }
    return true;
}

Patch cut_holes(const Patch& whole, std::span<const Rim> holes, const Checkpoint& checkpoint) {
    std::vector<Outline> outlines;
    for (const auto& [rim, domain] : whole.outlines()) {
        std::vector<int> parts(domain.size());
        for (std::size_t j = 0; j < parts.size(); ++j) {
            parts[j] =
                1 + static_cast<int>(elements_per_outline * (domain.arcs[j + 1] - domain.arcs[j]) / rim.length());
        }
        outlines.push_back({rim, domain.divided(parts)});
    }
    const Projector projector(whole, checkpoint);
    const double count = std::clamp(most_hole_elements / holes.size(), 8.0, elements_per_outline);
    for (const Rim& hole : holes) {
        checkpoint();
        outlines.push_back(hole_outline(hole, count, projector));
    }
    Region region;
    std::vector<std::vector<Vec3>> gaps;
    for (const auto& [rim, domain] : outlines) {
        region.push_back(domain.nodes);
        gaps.emplace_back(domain.size(), Vec3::Zero());
        for (std::size_t j = 0; gaps.size() > whole.outlines().size() && j < domain.size(); ++j) {
            gaps.back()[j] = rim.centre() + rim.offset(domain.arcs[j]) - whole.at(domain.nodes[j]).position;
        }
    }
    if (!is_proper(region)) {
        throw DegenerateLoop("has a hole that does not lie within its patch");
    }
    // With no bend, as when there are too many holes for one solve, the RimCorrection alone closes the gaps.
    const auto bend = count * holes.size() <= 2 * most_hole_elements ? bounded_bend(region, gaps) : nullptr;
    const auto map = [base = std::make_shared<const Patch>(whole), bend](const Vec2& place) {
        const SurfacePoint point = base->at(place);
        const SurfacePoint change =
            bend ? bend->at(place) : SurfacePoint{Vec3::Zero(), Eigen::Matrix<double, 3, 2>::Zero()};
        return SurfacePoint{point.position - base->rim().centre() + change.position,
                            point.derivative + change.derivative};
    };
    return Patch::mapped(std::max(whole.form(), Patch::Form::harmonic), std::move(outlines), map, false)
        .with_error(whole.error())
        .with_forced_blend(whole.forced_blend());
}

}  // namespace soapwire::bem
