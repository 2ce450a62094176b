#pragma once

#include "modeling/surfacing/solid.h"

namespace soapwire {

/// Something in a solid that its designer should know of.
struct Diagnostic {
    enum class Kind { repair, unused_curve, open_loop, poor_patch };

    Kind kind = Kind::repair;
    /// One of `repair_names`, "dangling" or "bridge"; or the warning about a loop, if there is one.
    std::string name;
    Vec3 place;
    /// The width of a gap that was closed, or the length of the curves.
    double distance = 0;
    std::vector<CurveId> curves;
};

/// Lists a solid's repairs, unused curves, open loops and poor patches, in that order.
std::vector<Diagnostic> diagnose(const Solid& solid);

}  // namespace soapwire
