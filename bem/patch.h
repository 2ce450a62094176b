#pragma once

#include <memory>
#include <optional>

#include "bem/harmonic_solution.h"
#include "bem/rim_correction.h"

namespace soapwire::bem {

class SmoothMap;

/// The surface that spans one or more rims: a map from a flat domain into space that takes each outline of the domain
/// exactly onto its rim. Seen from the patch's front, it lies to the left of each rim.
class Patch {
public:
    enum class Form { flat, harmonic, biharmonic, exact, loft };

    /// Makes a patch from the harmonic map of a simple domain, with a boundary element for each of its sides.
    static Patch harmonic(Rim rim, Domain domain);
    /// Makes a patch from the map of a HarmonicSolution for `rim`. `error` estimates the map's distance from the exact
    /// surface.
    static Patch solved(Rim rim, Domain domain, HarmonicMap map, double error);
    /// Makes the patch of rims in one plane. The domain must be their projection on `plane`, from the first rim's
    /// centre.
    static Patch flat(std::vector<Outline> outlines, const ProjectionPlane& plane);
    /// Makes a patch from a biharmonic map, whose distance from the exact surface is about `error`.
    static Patch smooth(std::shared_ptr<const SmoothMap> map, double error);
    /// Makes a patch of any surface that comes close to the rims. `meets_rims` says that it needs no RimCorrection.
    static Patch mapped(Form form, std::vector<Outline> outlines, SurfaceFunction surface, bool meets_rims);

    /// Evaluates the position and derivatives at a point of the domain.
    SurfacePoint at(const Vec2& point) const;
    /// The unit normal to shade with. On an exact surface it leaves out the slight bend towards the rim's chords.
    Vec3 normal(const Vec2& point) const;

    const std::vector<Outline>& outlines() const { return outlines_; }
    /// The first rim and its outline, which for most patches are the only ones.
    const Rim& rim() const { return outlines_.front().rim; }
    const Domain& domain() const { return outlines_.front().domain; }
    /// The polygons of all the outlines.
    Region region() const;

    Form form() const { return form_; }
    bool is_flat() const { return form_ == Form::flat; }
    /// Whether it is a biharmonic patch with one rim.
    bool is_smooth() const { return form_ == Form::biharmonic && outlines_.size() == 1; }
    /// Whether it can leave the convex hull of its rims.
    bool may_bulge() const { return form_ >= Form::biharmonic || (!is_flat() && outlines_.size() > 1); }
    /// The number of boundary elements: 0 for a patch that needs no solve.
    std::size_t elements() const;
    /// Returns the Dirichlet energy of a harmonic patch with one rim, which is about its area: see HarmonicMap::energy.
    /// For a flat patch it is the area, and for any other a rough estimate of that.
    double energy() const { return energy_; }
    /// About the way round the patch: the length of its longest rim, or the way to the far end of a tube and back.
    double perimeter() const {
        double longest = 0;
        for (const Outline& outline : outlines()) {
            longest = std::max({longest, outline.rim.length(), 2 * (outline.rim.centre() - rim().centre()).norm()});
        }
        return longest;
    }
    /// Returns the estimated distance from the exact surface, in the rim's units.
    double error() const { return error_; }
    /// How far a patch that was meant to be smooth had to be blended towards its soap film, from 0 to 1.
    double forced_blend() const { return forced_blend_; }
    Patch with_forced_blend(double share) && {
        forced_blend_ = share;
        return std::move(*this);
    }
    Patch with_error(double error) && {
        error_ = error;
        return std::move(*this);
    }

    /// Returns the patch with its outlines listed in another order: outline i is then the former `order[i]`.
    Patch reordered(const std::vector<std::size_t>& order) const;

private:
    Patch(Form form, std::vector<Outline> outlines, SurfaceFunction surface)
        : form_(form), outlines_(std::move(outlines)), surface_(std::move(surface)) {}

    Form form_;
    std::vector<Outline> outlines_;
    SurfaceFunction surface_;
    std::optional<RimCorrection> correction_;
    double energy_ = 0;
    double error_ = 0;
    double forced_blend_ = 0;
};

}  // namespace soapwire::bem
