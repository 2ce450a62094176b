#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

enum class Surface {
    minimal,   ///< Harmonic on a domain shaped like the loop, which comes close to the soap film.
    harmonic,  ///< The paper's patch: harmonic on the unit square, a quarter of the loop's length on each side.
};

struct SpanOptions {
    Surface surface = Surface::minimal;
    /// How far the patch may be from the exact harmonic map of its domain, in the loop's units.
    double tolerance = 1e-3;
};

/// Spans a patch over a loop, with as many boundary elements as the tolerance needs, up to a limit: see
/// Patch::node_errors for what was reached. A loop in a plane gets a flat patch and no solve.
/// Throws DegenerateLoop if the loop lies along a line.
Patch span(const Loop& loop, const SpanOptions& options = {});

/// Throws DegenerateLoop if the loop lies along a line, as `span` would, at a small share of its cost.
void require_width(const Loop& loop);

}  // namespace soapwire::bem
