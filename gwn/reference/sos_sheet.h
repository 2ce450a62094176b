#pragma once

#include "gwn/sheet.h"
#include "gwn/surfaces/parametric/parametric_surface.h"

namespace soapwire::gwn {

/// A Bézier triangle whose roots are found by sums of squares: the slow reference for PatchSheet.
///
/// A line keeps the crossings of the `fast` sheet if its roots have no certificate, if it has a sample on the surface,
/// or if it grazes the rim so closely that they break the no-streaks rule.
class SosSheet final : public Sheet {
public:
    /// `rim` and `fast` are the rim and the sheet made from `triangle.surface()`.
    SosSheet(BezierTriangle triangle, std::vector<CellCorner> rim, std::shared_ptr<const Sheet> fast)
        : triangle_(std::move(triangle)), rim_(std::move(rim)), fast_(std::move(fast)) {}

    Box3 bounds() const override { return fast_->bounds(); }
    void cross(const Lattice& lattice, Hits& hits) const override;
    std::optional<double> exact_value(const Vec3& point) const override;
    std::shared_ptr<const Sheet> moved(const Affine& transform, double contact) const override;

private:
    /// Returns the crossings of a lattice with one line, or nothing if the roots have no certificate.
    std::optional<std::vector<Crossing>> certified_crossings(const Lattice& line) const;

    BezierTriangle triangle_;
    std::vector<CellCorner> rim_;
    std::shared_ptr<const Sheet> fast_;
    /// The sign of the orientation: -1 in a mirror image, and otherwise 1.
    int facing_ = 1;
};

}  // namespace soapwire::gwn
