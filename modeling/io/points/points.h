#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <vector>

#include "geometry/polyline.h"
#include "modeling/common/messages.h"
#include "modeling/io/files.h"

namespace soapwire {

/// Reads an (n, dimensions) .npy array, or under any other name a text table. `dimensions` is 3, or 2 for a 2D drawing,
/// whose points get z = 0. Adds a warning for each guess about a table's layout.
std::vector<Vec3> read_points(const std::filesystem::path& path, int dimensions, Warnings& warnings);

/// Reads points in 3D, and discards the warnings.
std::vector<Vec3> read_points(const std::filesystem::path& path);

/// A file that `read_points` accepts, to be read a part at a time. A .npy array is never in memory whole.
struct PointFile {
    PointFile(const std::filesystem::path& path, int dimensions);

    Warnings warnings;
    std::size_t size = 0;
    /// Returns the points from the first index up to, but excluding, the second. It is safe to call from several
    /// threads.
    std::function<std::vector<Vec3>(std::size_t, std::size_t)> read;
};

/// Starts the file that `write_values` would write for `count` values. `append_values` then adds them in parts.
void start_values(OutputFile& file, std::size_t count);
void append_values(OutputFile& file, std::span<const double> values);

/// Writes a float64 .npy array, or under any other name a value on each line.
void write_values(OutputFile& file, std::span<const double> values);
void write_values_as_text(std::ostream& out, std::span<const double> values);

}  // namespace soapwire
