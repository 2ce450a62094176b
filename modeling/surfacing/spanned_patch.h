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

/// A patch, ready to be crossed.
struct SpannedPatch {
    std::shared_ptr<const bem::Patch> patch;
    std::shared_ptr<const gwn::Sheet> sheet;
    /// Its estimated error over the tolerance.
    double shortfall = 0;
};

/// See bem::span.
SpannedPatch span_patch(const bem::Rim& loop, const PatchPrecision& precision, const Checkpoint& checkpoint,
                        const bem::Patch* earlier = nullptr);

}  // namespace soapwire
