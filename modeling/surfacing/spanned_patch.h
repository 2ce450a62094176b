#pragma once

#include "modeling/surfacing/face_request.h"
#include "modeling/surfacing/solid.h"

// The adapter from bem to gwn: it solves the patch of a loop, and cuts it into the cells that lines are crossed with.
namespace soapwire {

/// How finely the patches of one network are made.
struct PatchPrecision {
    SurfaceOptions options;
    /// The network's size, to which the tolerance is relative.
    double size = 0;
    /// The distance within which a point counts as on the surface.
    double contact = 0;

    static PatchPrecision of(const Network& network, const SurfaceOptions& options);

    /// How far a patch may be from the flat triangles on its cells' corners.
    double bulge_margin() const;
};

/// A patch, and the sheet through which lines are crossed with it.
struct SpannedPatch {
    std::shared_ptr<const bem::Patch> patch;
    std::shared_ptr<const gwn::Sheet> sheet;
    /// The patch's estimated error divided by the tolerance. Above 1, the tolerance was missed.
    double shortfall = 0;
    /// The corners of the cells inside a patch that may bulge, which bound it. Null for other patches.
    std::shared_ptr<const std::vector<Vec3>> bulge{};
};

/// Solves the patch of a face with `span_face`, starting from `earlier` if that is given, and makes its sheet.
SpannedPatch span_patch(const PatchRequest& request, const PatchPrecision& precision, const Checkpoint& checkpoint,
                        const bem::Patch* earlier = nullptr);

}  // namespace soapwire
