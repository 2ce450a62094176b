#pragma once

#include "soapwire/voxels.h"

namespace soapwire {

enum class UpAxis { y, z };

/// Options for a Sampler. A member that is empty comes from the shape's project or its ShapeOptions, and for a boolean
/// from its first operand. Set the members by name, because later releases may add more at the end.
struct GridOptions {
    /// The number of voxels along the longest side of the bounds.
    std::optional<int> resolution{};
    /// The edge of a voxel, in place of a resolution.
    std::optional<double> voxel_size{};
    /// The region, whose low corner becomes the origin. Otherwise the grid is centred on the whole solid.
    std::optional<Bounds> bounds{};
    /// The voxels' edge along z, if it is not their size.
    std::optional<double> layer_height{};
    /// The axis that is up in the shape. It is otherwise guessed from the shape's file, and is z without a file.
    std::optional<UpAxis> up{};
    /// Turns the shape and `bounds` a quarter about x, if that is needed for this axis to be up.
    std::optional<UpAxis> output_up{};
};

/// What some voxels have of the shape that they were sampled from.
struct VoxelReport {
    /// The number of separate parts. Voxels that share a face are in one part.
    std::size_t pieces = 0;
    /// The share of the drawn curves' length that is not on or in the solid. Empty unless `Shape::has_sources`.
    std::optional<double> lost{};
    /// Messages about parts that vanished, are inside out or have crumbled, and about why no voxel is inside.
    std::vector<std::string> warnings{};
};

/// The closed, manifold surface of a solid. The corners of each triangle run anticlockwise as seen from outside.
struct SampledMesh {
    std::vector<Point> vertices;
    std::vector<std::array<std::uint32_t, 3>> triangles;
    /// The voxels that the surface encloses.
    Voxels voxels;
};

/// A shape on a grid. It samples the shape into voxels, fields, meshes and files, with the results of the command line.
/// A sampler never changes, and any number of threads may use it at once. Every function throws Error for input that it
/// cannot take.
class Sampler {
public:
    /// Chooses the grid. If `shape.has_sources()`, an automatic thickness is chosen again to suit that grid.
    explicit Sampler(const Shape& shape, const GridOptions& options = {}, const Progress& progress = {});

    /// Returns the grid. With a layer height, that is the voxels' edge along z, in place of the voxel size.
    VoxelGrid grid() const;
    /// Returns the options that suit the shape: its up axis, and the simplification of its project or ShapeOptions.
    ExportOptions export_options() const;

    /// Returns the voxels whose centres are inside.
    Voxels voxels(const Progress& progress = {}) const;
    /// Sets `values` to the winding number at each voxel's centre, in the order of `Voxels::copy_to`, and returns the
    /// voxels that are inside.
    Voxels field(std::span<float> values, const Progress& progress = {}) const;
    /// Extracts the solid's surface by extended marching cubes. `simplify` is as in ExportOptions.
    SampledMesh mesh(std::optional<double> simplify, const Progress& progress = {}) const;
    /// Writes a file as `export_volume` does, and returns the voxels that are inside. If the shape has its sources, the
    /// file may also be a .soapwire project.
    Voxels write(const std::filesystem::path& path, const ExportOptions& options) const;

    /// Compares voxels that this sampler returned with the shape.
    VoxelReport report(const Voxels& voxels) const;

private:
    struct Data;
    static Voxels voxels_of(Voxels::Data data);

    std::shared_ptr<const Data> data_;
};

}  // namespace soapwire
