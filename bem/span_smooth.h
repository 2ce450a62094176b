#pragma once

#include "bem/framed_rim.h"
#include "bem/span.h"

namespace soapwire::bem {

/// Spans a biharmonic patch that has the given tangent planes along its rim, within `options.tolerance` of the surface
/// that ever more elements would give. Its domain is the developed rim, and its fullness is fitted so that spheres,
/// cylinders and other quadrics come out nearly exact: see bem/rim_speeds.h.
///
/// `fullness` is from -1 to 1. Above 0 the patch bulges more, and towards -1 it sinks to its soap film. A patch that
/// would fold or balloon is blended towards that film too, as far as is needed and by at least `least_blend`: see
/// Patch::forced_blend. A rim whose frames all lie in its own plane gets a flat patch. Throws DegenerateLoop as `span`
/// does.
Patch span_smooth(const FramedRim& framed, const SpanOptions& options = {}, double fullness = 0,
                  double least_blend = 0);

}  // namespace soapwire::bem
