#pragma once

#include <filesystem>
#include <functional>
#include <set>

#include "modeling/loops/loop.h"
#include "modeling/network/sketch.h"

// Sketches with known answers, for the tests and the benchmarks.
namespace soapwire::test {

/// The edges of an upright prism, each a stroke: the bottom's, then the top's, then the uprights.
Sketch prism(const std::vector<Vec2>& outline, double bottom, double top);
Sketch box(const Vec3& low, const Vec3& high);
Sketch unit_cube();
/// An L-shaped prism of height 1, over the square from 0 to 2 without its quarter beyond (1, 1).
Sketch l_prism();
/// The edges of the octahedron |x| + |y| + |z| = 1.
Sketch octahedron();

/// A wireframe and the faces that it was made from, as sets of strokes.
struct Wireframe {
    Sketch sketch;
    std::set<std::set<std::size_t>> faces;
};

/// The cell edges of a surface over the unit square, each a stroke of `segments` segments. Edges that coincide, as on a
/// seam, are drawn once, and those with no length, as at a pole, not at all.
Wireframe grid_on(const std::function<Vec3(double, double)>& surface, int across, int along, int segments = 4);
Wireframe torus(int around, int through, int segments = 4);
/// A wireframe of meridians and parallels on a sphere of radius 1.
Wireframe globe(int meridians, int bands);

Sketch moved(Sketch sketch, const Eigen::Affine3d& transform);
Sketch together(Sketch first, const Sketch& second);

std::set<std::set<std::size_t>> loops_by_source(const Network& network, const std::vector<Loop>& loops);
/// Returns the ids of the two longest loops.
std::vector<LoopId> longest_loops(const Network& network, const std::vector<Loop>& loops);

std::filesystem::path example(const std::string& name);
/// Returns the path of a file in tests.
std::filesystem::path test_file(const std::string& name);
/// Returns the path of a file in tests/kept.
std::filesystem::path kept_file(const std::string& name);
/// Returns the path of a file in tests/cases.
std::filesystem::path case_file(const std::string& name);
/// The files in a folder of the real data whose names end in `ending`, sorted. Empty if the data is not there.
std::vector<std::filesystem::path> data_files(const std::string& folder, const std::string& ending);

}  // namespace soapwire::test
