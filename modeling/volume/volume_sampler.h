#pragma once

#include "modeling/common/units.h"
#include "modeling/volume/solid_mesh.h"
#include "modeling/volume/solidify.h"

namespace soapwire {

/// One of the solids whose union a CSG tree is, with the name that its user gave it.
struct SolidPart {
    std::string name;
    CsgNode csg;
};

struct VolumeOptions {
    /// Whether to export the winding numbers themselves instead of inside or outside.
    bool field = false;
    SampleOptions sampling;
    /// Called between sampling and writing what was sampled.
    std::function<void()> sampled = [] {};
    /// Whether to export a signed distance in a narrow band.
    bool level_set = false;
    /// The model's up axis, 1 for y or 2 for z, for a format that has an up axis of its own.
    int up_axis = 2;
    /// How far a mesh may be from the solid, for the sake of fewer triangles.
    AutoLength simplify{};
    /// The unit of length, for a format that can say it.
    Unit unit = Unit::none;
    /// The parts of the tree, for a format that keeps them apart. If there are none, the tree is one part.
    std::vector<SolidPart> parts{};
};

/// Computes what an export needs, as voxels, a field or a mesh, and shares the export's progress out among the steps.
/// Its arguments must outlive it.
struct VolumeSampler {
    const CsgNode& csg;
    const Grid& grid;
    const VolumeOptions& options;

    /// The share of the progress that sampling takes when a mesh or pictures are made of the voxels afterwards.
    static constexpr double sampling_share = 0.1;

    /// The part of the export's progress between two shares.
    Progress progress(double from, double to) const;

    /// The voxels that are inside. Takes the progress up to `share`.
    Volume voxels(double share = 1) const;
    /// The voxels that are inside, and the winding numbers too, which go to `receive` a slab at a time.
    Volume field(const std::function<void(const FieldSlab&)>& receive) const;
    /// The voxels for `mesh`. Takes the progress up to `sampling_share`. Throws Error if the mesh is plainly too large.
    Volume voxels_to_mesh() const;
    /// The surface of a volume from `voxels_to_mesh`. Takes the progress on to `share`.
    SolidMesh mesh(const Volume& volume, double share = 1) const;
    /// That surface, simplified as the options ask.
    TriangleMesh simplified_mesh(const Volume& volume) const;

    /// The leaves of the tree that add material, which an export may tell apart by colour.
    std::vector<const CsgNode*> adding_leaves() const;
    /// Voxelizes each of `adding_leaves()`. Takes the progress on from `share`.
    std::vector<Volume> leaf_voxels(double share) const;
};

}  // namespace soapwire
