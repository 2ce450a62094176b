#include "bem/framed_rim.h"

#include <Eigen/LU>
#include <numbers>

#include "geometry/simplify.h"

namespace soapwire::bem {
namespace {

/// A frame that turns by more than this at a point, in radians, makes a corner.
constexpr double corner_turn = 0.45;
/// The first domain follows the rim to this share of its diameter, and none of its sides is longer than this share of
/// the rim.
constexpr double outline_deviation = 2.5e-3;
constexpr double longest_side = 1 / 31.3;
constexpr std::size_t most_piece_points = 24;
/// Closing a developed rim may shrink no side below this share of its length.
constexpr double least_shrink = 0.3;

Vec3 along_segment(const FramedRim& framed, std::array<Vec3, 2> SegmentFrame::*part, double arc) {
    const std::vector<double>& arcs = framed.rim.arcs();
    const std::size_t i = segment_at(arcs, arc);
    const auto& [start, end] = framed.frames[i].*part;
    return start + (arc - arcs[i]) / (arcs[i + 1] - arcs[i]) * (end - start);
}

}  // namespace

Vec3 FramedRim::normal(double arc) const {
    return along_segment(*this, &SegmentFrame::normal, arc).normalized();
}

Vec3 FramedRim::inward(double arc) const {
    return along_segment(*this, &SegmentFrame::inward, arc);
}

std::vector<double> FramedRim::corners() const {
    std::vector<double> arcs;
    for (std::size_t i = 0; i < frames.size(); ++i) {
        if (angle_between(frames[(i + frames.size() - 1) % frames.size()].inward[1], frames[i].inward[0]) >
            corner_turn) {
            arcs.push_back(rim.arcs()[i]);
        }
    }
    return arcs;
}

std::vector<double> outline_arcs(const FramedRim& framed) {
    const Rim& rim = framed.rim;
    const std::size_t count = rim.points().size();
    std::vector<double> arcs;
    for (std::size_t first = 0, last = 1; first < count; first = last++) {
        while (last < count && !framed.frames[last].starts_piece) {
            ++last;
        }
        Polyline piece(rim.points().begin() + static_cast<std::ptrdiff_t>(first),
                       rim.points().begin() + static_cast<std::ptrdiff_t>(last));
        piece.push_back(rim.points()[last % count]);
        std::vector<std::size_t> kept =
            simplify_up_to(piece, last - first, outline_deviation * rim.diameter(), most_piece_points);
        kept.push_back(last - first);
        for (std::size_t k = 0; k + 1 < kept.size(); ++k) {
            const double from = rim.arcs()[first + kept[k]];
            const double length = rim.arcs()[first + kept[k + 1]] - from;
            const int parts = static_cast<int>(std::ceil(length / (longest_side * rim.length())));
            for (int part = 0; part < parts; ++part) {
                arcs.push_back(from + length * part / parts);
            }
        }
    }
    arcs.push_back(rim.length());
    return arcs;
}

std::optional<Domain> developed_domain(const FramedRim& framed, const std::vector<double>& arcs) {
    const Rim& rim = framed.rim;
    const std::size_t count = arcs.size() - 1;
    const auto chord = [&](std::size_t j) -> Vec3 { return rim.offset(arcs[j + 1]) - rim.offset(arcs[j]); };
    const auto length = [&](std::size_t j) { return arcs[j + 1] - arcs[j]; };
    std::vector<double> turns(count);
    double defect = 2 * std::numbers::pi;
    for (std::size_t j = 0; j < count; ++j) {
        const std::size_t before = (j + count - 1) % count;
        const double nudge = tie * rim.length();
        const Vec3 normal = (framed.normal(arcs[before + 1] - nudge) + framed.normal(arcs[j] + nudge)).normalized();
        const auto in_plane = [&](const Vec3& step) -> Vec3 { return step - normal.dot(step) * normal; };
        const Vec3 from = in_plane(chord(before));
        const Vec3 to = in_plane(chord(j));
        turns[j] = std::atan2(normal.dot(from.cross(to)), from.dot(to));
        // A rim that turns straight back has a sharp tip there, never a slit.
        turns[j] = turns[j] < -0.9 * std::numbers::pi ? 0.99 * std::numbers::pi : turns[j];
        defect -= turns[j];
    }
    // The turn that the patch's own curvature takes up is spread along the rim.
    Polygon directions;
    Vec2 gap = Vec2::Zero();
    Eigen::Matrix2d spread = Eigen::Matrix2d::Zero();
    double heading = 0;
    for (std::size_t j = 0; j < count; ++j) {
        heading += turns[j] + defect * (length(j) + length((j + count - 1) % count)) / (2 * rim.length());
        const Vec2& direction = directions.emplace_back(std::cos(heading), std::sin(heading));
        gap += length(j) * direction;
        spread += length(j) * direction * direction.transpose();
    }
    // The least relative change of the lengths that closes the polygon.
    const Vec2 pull = spread.inverse() * gap;
    Polygon nodes{Vec2::Zero()};
    for (std::size_t j = 0; j < count; ++j) {
        const double factor = 1 - directions[j].dot(pull);
        if (!(factor > least_shrink)) {
            return {};
        }
        nodes.emplace_back(nodes.back() + factor * length(j) * directions[j]);
    }
    nodes.pop_back();
    Domain domain{normalised(std::move(nodes)), arcs};
    return is_simple(domain.nodes) ? std::optional(std::move(domain)) : std::nullopt;
}

}  // namespace soapwire::bem
