#pragma once

#include "geometry/polyline.h"

namespace soapwire {

/// The tangents of a drawn curve, fitted so that noise does not show in them, and a rotation-minimizing frame along it.
///
/// The curve is first cut at its kinks. Each tangent is then that of a circle through the point and some of its
/// neighbours, so an arc has exact tangents however coarsely it is sampled. The noisier the curve, the further away
/// those neighbours are. A direction across the curve is named by its angle from the frame.
class CurveFrames {
public:
    /// A turn by more than `kink_angle` at one point, in radians, is a kink.
    CurveFrames(const Polyline& points, double kink_angle);

    /// One end of a segment.
    struct Station {
        Vec3 tangent;
        /// At a right angle to the tangent, and carried along the curve without twist.
        Vec3 reference;
        /// How far along the curve it is, from 0 to 1.
        double share = 0;

        /// The unit vector across the curve that lies at `angle` from the reference, anticlockwise about the tangent.
        Vec3 across(double angle) const {
            return std::cos(angle) * reference + std::sin(angle) * tangent.cross(reference);
        }
        /// The angle of a vector's part across the curve.
        double angle_of(const Vec3& vector) const {
            return std::atan2(vector.dot(tangent.cross(reference)), vector.dot(reference));
        }
    };

    /// The start and the end of each segment. Neighbouring segments agree, except at a kink.
    const std::vector<std::array<Station, 2>>& segments() const { return segments_; }
    /// The start of the curve for 0, and its end for 1.
    const Station& end(int which) const { return which == 0 ? segments_.front()[0] : segments_.back()[1]; }

    bool is_kink(std::size_t point) const { return is_kink_[point]; }
    /// Whether the curve is straight from each kink to the next.
    bool is_polygonal() const { return is_polygonal_; }
    double length() const { return length_; }

private:
    std::vector<std::array<Station, 2>> segments_;
    std::vector<bool> is_kink_;
    bool is_polygonal_ = true;
    double length_ = 0;
};

}  // namespace soapwire
