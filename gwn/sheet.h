#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <vector>

#include "gwn/lattice.h"

namespace soapwire::gwn {

/// A column's line passes through a surface, above its first `level` samples and below the rest.
struct Crossing {
    int column = 0;
    int level = 0;
    int sign = 0;  ///< The sign of the normal's z.
};

/// Samples that lie on a surface, to within `contact_distance`.
struct SurfaceContact {
    int column = 0;
    Run samples;
    Vec3 normal;  ///< The surface's unit normal.
};

/// Everything that the lines of a lattice meet on a surface.
struct Hits {
    std::vector<Crossing> crossings;
    std::vector<SurfaceContact> contacts;
};

/// Where a column's line meets a surface, and the unit normal there, to either side.
struct LineHit {
    int column = 0;
    double z = 0;
    Eigen::Vector3f normal;
    /// Whether the surface is known to have no sharp edge.
    bool is_round = false;
};

/// A piece of oriented surface that vertical lines can cross.
///
/// The no-streaks rule: the signs of a column's crossings add up to the planar winding number of the sheet's rim around
/// the line, as gwn/predicates.h decides it. A sheet may report pairs of crossings that cancel.
class Sheet {
public:
    virtual ~Sheet() = default;

    virtual Box3 bounds() const = 0;

    /// Visits boxes that together hold the sheet and its contacts, as tightly as is cheap to compute.
    virtual void for_each_box(const std::function<void(const Box3&)>& visit) const { visit(bounds()); }

    /// Appends the crossings and contacts of the lattice's lines to `hits`, in any order. Safe to call from several
    /// threads.
    virtual void cross(const Lattice& lattice, Hits& hits) const = 0;

    /// Appends the points at which the lattice's lines meet the sheet. Unlike `cross`, this may list a point twice, and
    /// may miss one where a line grazes the sheet.
    virtual void find_hits(const Lattice& /*lattice*/, std::vector<LineHit>& /*hits*/) const {}

    /// The signed count of the crossings above one point. Empty if the point lies on the sheet.
    virtual std::optional<int> count_above(const Vec3& point) const;

    /// Returns the sheet's winding number with its true curved rim in place of a polygon, or nothing if the sheet
    /// cannot compute that.
    virtual std::optional<double> exact_value(const Vec3& /*point*/) const { return {}; }

    /// Returns the sheet's image under an invertible map, with each point of the rim at `transform * point` to the last
    /// bit. The front stays the front, also in a mirror image. `contact` is the moved model's `contact_distance`.
    virtual std::shared_ptr<const Sheet> moved(const Affine& transform, double contact) const = 0;
};

}  // namespace soapwire::gwn
