#pragma once

#include "bem/patch.h"

namespace soapwire::bem {

/// The kind of surface that spans a rim. "The paper" is Martens and Bessmeltsev, One-Shot Method for Computing
/// Generalized Winding Numbers (2025).
enum class PatchKind {
    minimal,   ///< The soap film: a harmonic map of a domain that is moved until the map is conformal.
    harmonic,  ///< The paper's patch: harmonic on the unit square, a quarter of the rim's length on each side.
    smooth,    ///< Biharmonic, with given tangent planes: see bem/span_smooth.h. A bare rim gets the soap film.
};

struct SpanOptions {
    PatchKind kind = PatchKind::minimal;
    /// How far the patch may be from the exact surface, in the rim's units. At most 0.4% of the rim's diameter is used.
    double tolerance = 1e-3;
    /// Called before each boundary element solve.
    Checkpoint checkpoint = [] {};
};

/// Spans a patch over a rim, by the boundary element method, with as many elements as the tolerance needs, up to a
/// limit: see Patch::error for what was reached. A rim in a plane gets a flat patch and no solve. Throws DegenerateLoop
/// if the rim lies along a line.
Patch span(const Rim& rim, const SpanOptions& options = {});

/// Spans a patch, starting from `earlier` if that is the better guess. `earlier` is the patch of the rim before its
/// points moved, or null.
Patch span(const Rim& rim, const SpanOptions& options, const Patch* earlier);

/// How far a point may be from the plane of a rim and still be in it: the rounding of a file.
double flatness_of(const Rim& rim);

/// Whether a rim lies in a plane, to within the rounding of a file.
bool is_flat(const Rim& rim);

/// The error that a patch is solved to, as a share of its rim's diameter, for a tolerance in the rim's units.
double relative_tolerance(const Rim& rim, double tolerance);

/// Throws DegenerateLoop if the rim lies along a line, as `span` would, at a small share of its cost.
void require_width(const Rim& rim);

}  // namespace soapwire::bem
