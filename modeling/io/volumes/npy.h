#pragma once

#include <filesystem>
#include <ostream>
#include <span>
#include <vector>

#include "modeling/io/binary.h"
#include "modeling/volume/volume.h"

// NumPy's array files.
namespace soapwire {

/// Starts a C-ordered array. `type` is NumPy's name for it, such as "<f4". The values follow with `write_raw`.
void write_npy_header(std::ostream& out, std::string_view type, const std::vector<std::size_t>& shape);

/// Writes a volume as a uint8 array of shape (nx, ny, nz).
void write_npy(std::ostream& out, const Volume& volume);

/// An (n, dimensions) array of any real or integer type, in either order and byte order, read a part at a time.
class NpyPoints {
public:
    /// Throws Error if the file is not an (n, dimensions) array, or is cut short.
    explicit NpyPoints(std::filesystem::path path, int dimensions = 3);

    std::size_t size() const { return size_; }
    /// Reads the points from `begin` up to `end`. It is safe to call from several threads. Throws Error for a point
    /// that is not finite.
    std::vector<Vec3> read(std::size_t begin, std::size_t end) const;

private:
    [[noreturn]] void fail(std::string_view cause) const;

    std::filesystem::path path_;
    int dimensions_;
    NumberType type_;
    bool by_column_ = false;
    std::size_t start_ = 0;
    std::size_t size_ = 0;
};

/// Reads all the points of an array that NpyPoints accepts.
std::vector<Vec3> read_npy_points(const std::filesystem::path& path, int dimensions = 3);

}  // namespace soapwire
