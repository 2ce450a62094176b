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

/// The points of such a file, to be taken a part at a time. An array is never in memory whole.
struct PointFile {
    PointFile(const std::filesystem::path& path, int dimensions);

    Warnings warnings;
    std::size_t size = 0;
    /// Those from one position up to another. Safe to call from several threads.
    std::function<std::vector<Vec3>(std::size_t, std::size_t)> read;
};

/// Starts the file that `write_values` would write for so many, which `append_values` then continues.
void start_values(OutputFile& file, std::size_t count);
void append_values(OutputFile& file, std::span<const double> values);

/// Writes a float64 .npy array, or under any other name a value on each line.
void write_values(OutputFile& file, std::span<const double> values);
void write_values_as_text(std::ostream& out, std::span<const double> values);

}  // namespace soapwire
