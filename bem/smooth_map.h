#pragma once

#include <memory>

#include "bem/biharmonic.h"
#include "bem/framed_rim.h"
#include "bem/side_reaches.h"

namespace soapwire::bem {

/// The derivative with which a smooth patch leaves one side of its domain, inwards: the frame's `inward` vector times a
/// factor, plus a constant.
struct Departure {
    /// At the side's start and its end.
    std::array<double, 2> factors{};
    /// Zero, unless the patch is blended towards its soap film.
    Vec3 extra = Vec3::Zero();
};

/// A biharmonic map of a domain that has the positions and the tangent planes of a framed rim exactly.
///
/// Boundary elements meet such data only in the mean. So next to each side the solution is blended into a ribbon, the
/// strip that leaves the true rim with the given derivative. Shepard's weights make the ribbon's position and slope
/// take over on the side, and fade it out within a third of the side's length.
class SmoothMap {
public:
    /// `system` is that of `domain`, and there is a departure for each side.
    SmoothMap(std::shared_ptr<const FramedRim> framed, Domain domain, std::vector<Departure> departures,
              const BiharmonicSystem& system);

    /// The surface, as an offset from the rim's centre. It continues smoothly just beyond the domain.
    SurfacePoint at(const Vec2& point) const;

    const FramedRim& framed_rim() const { return *framed_; }
    const Domain& domain() const { return domain_; }

    /// For each side, an estimate of how far the surface there is from the one that ever more elements would give.
    std::vector<double> side_errors() const;

    /// Solves again on a domain that has this one's sides cut up, with the same departures.
    SmoothMap refined(Domain finer) const;

private:
    /// `share` is how far along the side the point's foot lies, from 0 to 1.
    SurfacePoint ribbon(std::size_t side, const Vec2& point, double share) const;
    Eigen::MatrixXd boundary_data(const BiharmonicSystem& system) const;

    std::shared_ptr<const FramedRim> framed_;
    Domain domain_;
    std::vector<Departure> departures_;
    BiharmonicMap map_;
    /// Where each side's ribbon is felt.
    SideReaches reaches_;
};

}  // namespace soapwire::bem
