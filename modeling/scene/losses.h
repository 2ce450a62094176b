#pragma once

#include "modeling/scene/evaluated_scene.h"

namespace soapwire {

/// A part of a scene that its volume lacks, or that has come loose.
struct Loss {
    enum class Kind {
        thin,        ///< It is thinner than a voxel, or encloses nothing.
        inside_out,  ///< It faces the wrong way, or its faces are doubled.
        crumbs,      ///< Pieces of a few voxels.
        loose_piece,
    };

    Kind kind = Kind::thin;
    /// The shape that it belongs to, or the root if that is not known.
    NodeId shape{};
    /// Points of it. A loose piece has the two ends of a short way to another piece.
    std::vector<Vec3> places;
    /// What is wrong and where, and what would put it right.
    std::string text;
    std::string remedy{};
};

/// What a volume lacks of the scene that it was made from.
struct Losses {
    /// The number of separate parts.
    std::size_t pieces = 0;
    /// The share of the curves' length that is neither in the solid nor on it.
    double lost = 0;
    /// One for each shape with parts that vanished or are inside out, and one for any crumbs.
    std::vector<Loss> parts;

    Warnings warnings() const;
};

/// Compares a volume with samples of the scene's curves and surfaces. A point is on the solid if an inside voxel is
/// within 1.5% of the diagonal, or two voxels. What lies beyond the grid, or a boolean has cut away, is not lost.
Losses find_losses(const Scene& scene, const EvaluatedScene& evaluated, const Volume& volume);

/// Lists the pieces of a volume other than the largest and the crumbs, up to twenty, from the largest down.
std::vector<Loss> loose_pieces(const Volume& volume);

}  // namespace soapwire
