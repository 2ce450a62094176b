#pragma once

#include <array>
#include <vector>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"

namespace soapwire {

enum class CurveId : std::size_t {};
enum class JunctionId : std::size_t {};
enum class LoopId : std::size_t {};

template <class Id>
requires std::is_enum_v<Id>
constexpr std::size_t index(Id id) {
    return static_cast<std::size_t>(id);
}

/// A polyline between two junctions, whose positions are its first and last point bit for bit. No point equals the
/// next.
struct Curve {
    Polyline points;
    JunctionId from{};
    JunctionId to{};
    /// The strokes that it was made from, ascending. Several if they were drawn over each other.
    std::vector<std::size_t> sources;
};

/// A curve, travelled in one direction.
struct Step {
    CurveId curve{};
    bool forward = true;

    Step reversed() const { return {curve, !forward}; }
    bool operator==(const Step&) const = default;
};

/// A change that made a sketch into a network.
struct Repair {
    enum class Kind { gap, t_junction, crossing, cluster, overshoot, duplicate };

    Kind kind = Kind::gap;
    Vec3 place;
    /// The distance that was between the curves, or the length of an overshoot.
    double distance = 0;
};

/// The name of each Repair::Kind in files and reports.
inline constexpr std::array<std::string_view, 6> repair_names{"gap",     "t-junction", "crossing",
                                                              "cluster", "overshoot",  "duplicate"};

/// Curves that meet at their ends and nowhere else.
struct Network {
    std::vector<Curve> curves;
    std::vector<Vec3> junctions;
    /// For each stroke of the sketch, the curves that it became. They follow the stroke's order and direction, unless
    /// the network was repaired.
    std::vector<std::vector<Step>> routes;
    std::vector<Repair> repairs;
    Warnings warnings;

    const Curve& operator[](CurveId id) const { return curves[index(id)]; }
    JunctionId tail(Step step) const { return step.forward ? (*this)[step.curve].from : (*this)[step.curve].to; }
    JunctionId head(Step step) const { return tail(step.reversed()); }

    std::vector<CurveId> curve_ids() const;
    /// How many ends of curves are at each junction.
    std::vector<int> degrees() const;
    Box3 bounds() const;
    /// Returns the diameter of the ball about the curves' centre of mass that holds them, stray specks apart. Unlike
    /// the diagonal of the bounds, this size is the same in every pose.
    double size() const;
    /// The points along consecutive steps, each junction between them once.
    Polyline trace(std::span<const Step> steps) const;
};

/// The most curves that may meet at a junction. The loop search's time grows steeply with that number.
inline constexpr int most_curves_at_junction = 256;

/// Returns a message that says where a network passes `most_curves_at_junction`, or an empty string.
std::string crowding(const Network& network);

}  // namespace soapwire
