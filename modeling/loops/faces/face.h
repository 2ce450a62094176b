#pragma once

#include <set>

#include "modeling/loops/loop_constraints.h"

namespace soapwire {

/// The loops of one face while faces are being assembled. They agree in direction: the face is to the left of all, or
/// to the right of all.
using Face = std::vector<Loop>;

/// Whether a face is more than a lone loop.
inline bool is_compound(const Face& face) {
    return face.size() > 1 || !face.front().seam.empty();
}

/// Answers what a user's LoopConstraints say about loops and faces.
class FaceRules {
public:
    explicit FaceRules(const LoopConstraints& given);

    bool is_kept(const Loop& loop) const { return !kept_.empty() && kept_.contains(loop.curves()); }
    bool is_forbidden(const Loop& loop) const { return !forbidden_.empty() && forbidden_.contains(loop.curves()); }
    /// Whether the loops may bound a face together, or a single one a cone.
    bool may_share(std::span<const Loop> loops) const;
    /// Whether the user has asked for a loft or a hole along a curve.
    bool is_claimed(CurveId curve) const { return claimed_.contains(curve); }
    bool is_left_open(const Face& face) const;

    const LoopConstraints& constraints;

private:
    std::set<std::vector<CurveId>> kept_;
    std::set<std::vector<CurveId>> forbidden_;
    std::set<CurveId> claimed_;
};

/// The size and direction of a loop, which need not be flat.
struct LoopExtent {
    LoopExtent(const Network& network, const Loop& loop);

    /// Once around the loop, the first point not repeated.
    std::vector<Vec3> points;
    Vec3 centre;
    /// The unit direction about which the loop runs anticlockwise.
    Vec3 normal;
    double area = 0;
    double perimeter = 0;
    double diameter = 0;
    /// The loop's extent along its normal: 0 if it is flat.
    double depth = 0;

    /// Whether another loop lies within this one, as seen along this one's normal.
    bool surrounds(const LoopExtent& other) const;
    /// The least and the greatest of `direction · (point - from)` over the loop.
    std::pair<double, double> range(const Vec3& from, const Vec3& direction) const;
};

}  // namespace soapwire
