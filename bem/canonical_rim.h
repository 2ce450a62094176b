#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// A loop's shape alone: in a frame of its own, of unit diameter, from its outermost point, without the points along
/// straight stretches, and rounded. The search for a hard loop's film magnifies the last bits of its input, and these
/// are the same for any pose, scale, first point or sampling of the loop.
class CanonicalRim {
public:
    /// `original` must have some width, and outlive this.
    explicit CanonicalRim(const Rim& original);

    const Rim& rim() const { return rim_; }
    /// Of each point, which one of the original it is.
    const std::vector<std::size_t>& sources() const { return sources_; }

    /// The patch on the original from a solution for this loop, and its error in this loop's units.
    Patch restore(const HarmonicSolution& solution, double error) const;

private:
    Rim canonical_points();
    /// From 0 up to the original's length.
    double original_arc(double arc) const;

    const Rim& original_;
    /// Takes the standard points to their offsets from the original's centre.
    Eigen::Matrix3d frame_;
    std::vector<std::size_t> sources_;
    Rim rim_;
};

}  // namespace soapwire::bem
