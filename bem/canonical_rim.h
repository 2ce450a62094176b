#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// A rim in canonical form: in a frame fixed by its shape, of unit diameter, starting at its outermost point, without
/// collinear points, and rounded. Solving for a difficult soap film magnifies the last bits of the input, so this form
/// makes those bits equal for any pose, scale, first point or sampling of the rim.
class CanonicalRim {
public:
    /// `original` must have some width, and outlive this.
    explicit CanonicalRim(const Rim& original);

    const Rim& rim() const { return rim_; }
    /// For each canonical point, the index of the original point that it came from.
    const std::vector<std::size_t>& sources() const { return sources_; }

    /// Converts a solution for the canonical rim into a patch on the original rim. `error` is in canonical units.
    Patch restore(const HarmonicSolution& solution, double error) const;

private:
    Rim canonical_points();
    /// Converts an arc length on the canonical rim into one on the original rim.
    double original_arc(double arc) const;

    const Rim& original_;
    /// Takes the canonical points to their offsets from the original's centre.
    Eigen::Matrix3d frame_;
    std::vector<std::size_t> sources_;
    Rim rim_;
};

}  // namespace soapwire::bem
