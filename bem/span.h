#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

enum class PatchKind {
    minimal,   ///< The soap film: a harmonic map of a domain that is moved until the map is conformal.
    harmonic,  ///< The paper's patch: harmonic on the unit square, a quarter of the loop's length on each side.
};

struct SpanOptions {
    PatchKind kind = PatchKind::minimal;
    /// How far the patch may be from the exact surface, in the loop's units. At most 0.4% of its diameter is used.
    double tolerance = 1e-3;
    /// Called before each boundary element solve.
    Checkpoint checkpoint = [] {};
};

/// Spans a patch over a loop, with as many boundary elements as the tolerance needs, up to a limit: see
/// Patch::error for what was reached. A loop in a plane gets a flat patch and no solve.
/// Throws DegenerateLoop if the loop lies along a line.
Patch span(const Rim& rim, const SpanOptions& options = {});

/// Starts from `earlier` if that is the better guess: the patch of the same points before they moved, or null.
Patch span(const Rim& rim, const SpanOptions& options, const Patch* earlier);

/// Throws DegenerateLoop if the loop lies along a line, as `span` would, at a small share of its cost.
void require_width(const Rim& rim);

}  // namespace soapwire::bem
