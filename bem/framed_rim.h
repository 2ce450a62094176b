#pragma once

#include <optional>

#include "bem/domain.h"

namespace soapwire::bem {

/// How a surface leaves one segment of its rim. Each array has a unit vector for the segment's start and one for its
/// end. Two patches whose `inward` vectors are opposite along a curve are exactly tangent there.
struct SegmentFrame {
    std::array<Vec3, 2> normal;
    /// In the tangent plane, across the rim and into the patch.
    std::array<Vec3, 2> inward;
    /// Whether the segment starts at a junction or a kink. The first segment of a rim always does.
    bool starts_piece = false;
    /// Whether a designer tilted the tangent plane. The patch then leaves it at full speed, and not at a fitted one.
    bool is_turned = false;
};

/// A rim together with the tangent plane that its patch should have all along it.
struct FramedRim {
    Rim rim;
    /// One for each segment of the rim.
    std::vector<SegmentFrame> frames;

    /// The frame at an arc length along the rim, interpolated along its segment.
    Vec3 normal(double arc) const;
    Vec3 inward(double arc) const;

    /// The arcs at which the frame turns abruptly, ascending. A patch has a corner at each.
    std::vector<double> corners() const;
};

/// Picks the arcs for the nodes of a first domain: the starts of all pieces, and enough points between them to follow
/// the rim. The rim's length comes last. The choice does not depend on pose, nor on which piece is first.
std::vector<double> outline_arcs(const FramedRim& framed);

/// Lays a rim flat with nodes at `arcs`, keeping its lengths and its turns within the tangent planes as far as they
/// allow it to close, as in Sawhney and Crane, Boundary First Flattening (2017). This is nearly a conformal domain of
/// any smooth patch with those tangent planes. Gives nothing if the polygon would not be simple.
std::optional<Domain> developed_domain(const FramedRim& framed, const std::vector<double>& arcs);

}  // namespace soapwire::bem
