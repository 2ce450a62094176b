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
    int sign = 0;  ///< Of the normal's z.
};

/// Samples that lie on a surface, to within `contact_distance`.
struct SurfaceContact {
    int column = 0;
    Run samples;
    Vec3 normal;  ///< Of unit length.
};

struct Hits {
    std::vector<Crossing> crossings;
    std::vector<SurfaceContact> contacts;
};

/// A piece of oriented surface that vertical lines can cross.
///
/// The no-streaks rule: the signs of a column's crossings add up to the planar winding number of the sheet's rim around
/// the line, as gwn/predicates.h decides it. A sheet may report pairs of crossings that cancel.
class Sheet {
public:
    virtual ~Sheet() = default;

    virtual Box3 bounds() const = 0;

    /// Gives boxes that together hold it and its contacts, as tightly as it readily can.
    virtual void for_each_box(const std::function<void(const Box3&)>& visit) const { visit(bounds()); }

    /// Appends to `hits`, in any order. Safe to call from several threads.
    virtual void cross(const Lattice& lattice, Hits& hits) const = 0;

    /// The signed count of the crossings above one point. Empty if the point lies on the sheet.
    virtual std::optional<int> count_above(const Vec3& point) const;

    /// Its own winding number, with no polygon in place of its rim, if it has a way to that.
    virtual std::optional<double> exact_value(const Vec3& /*point*/) const { return {}; }

    /// Its image under an invertible map, with each point of its rim at `transform * point` to the last bit. What was
    /// its front stays so, also in a mirror image. `contact` is that of the moved model.
    virtual std::shared_ptr<const Sheet> moved(const Affine& transform, double contact) const = 0;
};

}  // namespace soapwire::gwn
