#pragma once

#include <span>
#include <vector>

#include "gwn/lattice.h"

namespace soapwire::gwn {

/// The boundary of an oriented surface: closed polygons, the first point not repeated, with the surface on their left.
/// An edge that bounds the surface twice appears twice.
using Boundary = std::vector<std::vector<Vec3>>;

std::size_t edge_count(const Boundary& boundary);

/// Whether an edge of the boundary comes within `radius` of a vertical line.
bool passes_over(const Boundary& boundary, const Vec2& line, double radius);

/// The boundary of a surface that was moved as by Sheet::moved.
Boundary moved(Boundary boundary, const Affine& transform);

/// The boundary as one vertical line sees it: the part of the boundary term that is constant along the line.
struct BoundaryView {
    struct Vertex {
        double z = 0;
        double distance = 0;  ///< The distance from the line.
        /// The cosine and sine of the turn about the line from the vertex before. The sine's sign bit is exact, also
        /// when it is zero.
        double cosine = 1;
        double sine = 0;
    };

    /// The vertices of all polygons in turn. Each polygon starts and ends with a copy of one vertex.
    std::vector<Vertex> vertices;
    /// Where each polygon is in `vertices`.
    std::vector<Run> polygons;
    /// Scales the distances and heights to about 1, so that their products stay in range.
    double scale = 1;

    /// Fills the view for one vertical line. `size` is any length of the order of the boundary's.
    void look(const Boundary& boundary, double size, const Vec2& line);
};

/// Computes the boundary term, which is added to the count of crossings above each of the heights `z` to make the
/// winding number:
///
///     -(1/2π) Σ_edges atan2(a_x b_y - a_y b_x,  s_a s_b + a_x b_x + a_y b_y),    s_a = |a| - a_z
///
/// for the edge's ends a and b seen from the point (Martens, Trettner and Bessmeltsev, The Antipodal Method, 2026).
/// Runs on the best vector unit of this processor.
void boundary_term(const BoundaryView& view, std::span<const double> z, std::span<double> result);

/// Computes the part of the boundary term that is due to the edges along `chains`, which are runs of the view's
/// vertices.
void boundary_term(const BoundaryView& view, std::span<const Run> chains, std::span<const double> z,
                   std::span<double> result);

/// Computes the boundary term with one atan2 per edge, as the reference for the SIMD code.
double plain_boundary_term(const BoundaryView& view, double z);

}  // namespace soapwire::gwn
