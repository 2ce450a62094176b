#pragma once

#include <set>

#include "modeling/io/meshes/three_mf_package.h"

namespace soapwire {

/// The role of a mesh that a slicer subtracts from its object.
inline constexpr std::string_view negative_volume_role = "negative volume";

/// What a slicer's project says about the meshes that it does not print as material. A role is a noun for a warning,
/// such as "modifier". Objects are named by their ids in the root model.
struct SlicerRoles {
    /// The triangles from `first` to `last`, both included.
    struct Range {
        std::size_t first = 0;
        std::size_t last = 0;
        std::string_view role;
    };
    struct Component {
        std::size_t object = 0;
        /// Empty for material.
        std::string_view role;
    };

    /// PrusaSlicer 2, SuperSlicer and Slic3r join the volumes of an object into one mesh.
    std::map<std::size_t, std::vector<Range>> ranges;
    /// Bambu Studio, OrcaSlicer and PrusaSlicer 3 make each volume a component, and list them in order.
    std::map<std::size_t, std::vector<Component>> components;
    /// The positions in the build of the items that PrusaSlicer 3 does not print.
    std::set<std::size_t> unprintable_items;

    /// The role of the component at `position` in the object `owner`, which uses the object `object`.
    std::string_view component_role(std::size_t owner, std::size_t position, std::size_t object) const;
};

/// Reads the slicers' settings that a package holds. Settings that are damaged get a warning.
SlicerRoles read_slicer_roles(const ThreeMfPackage& package, Warnings& warnings);

}  // namespace soapwire
