#pragma once

#include "modeling/surfacing/solid.h"

// The adapter from bem to gwn: it solves the patch of a loop, and cuts it into the cells that lines are crossed with.
namespace soapwire {

/// How finely the patches of one network are made.
struct PatchPrecision {
    SurfaceOptions options;
    double size = 0;
    double contact = 0;

    static PatchPrecision of(const Network& network, const SurfaceOptions& options);
};

/// A patch, and the sheet through which lines are crossed with it.
struct SpannedPatch {
    std::shared_ptr<const bem::Patch> patch;
    std::shared_ptr<const gwn::Sheet> sheet;
    /// The patch's estimated error divided by the tolerance. Above 1, the tolerance was missed.
    double shortfall = 0;
};

/// Solves the patch of a rim with bem::span, starting from `earlier` if that is given, and makes its sheet.
SpannedPatch span_patch(const bem::Rim& rim, const PatchPrecision& precision, const Checkpoint& checkpoint,
                        const bem::Patch* earlier = nullptr);

}  // namespace soapwire
