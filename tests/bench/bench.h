#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <limits>

namespace soapwire::bench {

/// The shortest of a few runs, in seconds: the one least disturbed by the rest of the machine.
inline double best_time(const std::function<void()>& work, int runs = 3) {
    double best = std::numeric_limits<double>::infinity();
    for (int i = 0; i < runs; ++i) {
        const auto start = std::chrono::steady_clock::now();
        work();
        best = std::min(best, std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
    }
    return best;
}

/// Measures how many of the intended loops the search finds, and how its time grows.
void run_loops();

/// Measures the errors of the soap films, and their cost against a plain solve.
void run_patches();

/// Measures how near smooth patches come to known solids, and their cost against soap films.
void run_surfaces();

/// Measures how much of real sketches `solidify` keeps, its errors on known shapes, and the speed of level sets and
/// meshes.
void run_solids();

/// Repeats the experiments of Martens and Bessmeltsev.
void run_paper();

/// Times the preview's update after a junction is moved, against computing that preview from nothing.
void run_drag();

/// The median time of that update on one sketch, in seconds, with smooth patches or with soap films.
double median_drag_time(bool is_smooth);

/// Times whole commands against OpenVDB and against casting a ray per point.
void run_voxels();

/// Measures the time and memory of a large volume, against a small volume, one thread, and the size of its bricks.
void run_scaling();

/// Measures the volumes of STEP parts, and times them against meshing with Open CASCADE and then OpenVDB.
void run_cad();

/// Times the boundary term's kernels against the processor's limit.
void run_kernel();

}  // namespace soapwire::bench
