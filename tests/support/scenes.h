#pragma once

#include "modeling/scene/scene.h"
#include "tests/support/shapes.h"

// Editable sketches and scenes for the tests and the benchmarks.
namespace soapwire::test {

/// Joins strokes into an EditableSketch and finds its loops.
EditableSketch editable_sketch(const Sketch& strokes);
/// Returns the union of one shape per sketch, with ids that count from 1.
Scene scene_of(const std::vector<Sketch>& sketches);

JunctionId junction_near(const EditableSketch& sketch, const Vec3& point);
CurveId curve_near(const EditableSketch& sketch, const Vec3& point);
/// The loop whose points have their mean nearest to `point`.
const Loop& loop_near(const EditableSketch& sketch, const Vec3& point);

/// Measures a scene's volume by counting voxels of this size, on a lattice through the origin.
double volume_of(const Scene& scene, double voxel_size = 0.02);
double volume_of(const EditableSketch& sketch, double voxel_size = 0.02);
double winding_at(const EditableSketch& sketch, const Vec3& point);

}  // namespace soapwire::test
