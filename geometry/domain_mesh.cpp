#include "geometry/domain_mesh.h"

#include <OpenMesh/Core/Mesh/TriMesh_ArrayKernelT.hh>
#include <algorithm>

#include "geometry/simplify.h"

namespace soapwire {
namespace {

using OpenMesh::EdgeHandle;
using OpenMesh::HalfedgeHandle;
using OpenMesh::VertexHandle;

/// Each round halves the edges, so this many only end a rule that nothing satisfies.
constexpr int max_rounds = 24;

/// Four points are on one circle if their opposite angles add up to π to within this.
constexpr double angle_noise = 1e-11;

constexpr int smoothing_sweeps = 3;

/// A triangulation starts from at most this many corners of each rim, if it can. The flips that make a first
/// triangulation Delaunay take time in the square of its corners, while each point that is put in later takes only a
/// few.
constexpr std::size_t coarse_corners = 512;

/// The cosine and sine of the angle at a corner from a to b, times the lengths of its legs.
Vec2 angle_at(const Vec2& corner, const Vec2& a, const Vec2& b) {
    return {(a - corner).dot(b - corner), cross(a - corner, b - corner)};
}

Vec2 angle_at(const Vec3& corner, const Vec3& a, const Vec3& b) {
    return {(a - corner).dot(b - corner), (a - corner).cross(b - corner).norm()};
}

bool exceeds_half_turn(const Vec2& first, const Vec2& second) {
    const double sine = first.y() * second.x() + first.x() * second.y();
    return sine < 0 && sine * sine > angle_noise * angle_noise * first.squaredNorm() * second.squaredNorm();
}

/// A triangulation of a domain that is kept Delaunay by flips. Its vertices are numbered as those of the DomainMesh.
class DelaunayMesh {
public:
    explicit DelaunayMesh(DomainMesh& domain) : vertices_(domain.vertices), rim_size_(domain.rim_size) {}

    /// Triangulates the rims: first an outline of each with at most `most_corners`, and then the other points, each by
    /// splitting a side. Returns false if the rims cross, or the outlines prove too coarse.
    bool start(const DomainMesh& domain, std::size_t most_corners) {
        mesh_.resize(rim_size_, 0, 0);
        Region region = rim_polygons(domain);
        std::vector<std::size_t> corners;
        std::size_t first = 0;
        for (Polygon& outline : region) {
            // Points along a straight side would only make ears with no area, so they are put in afterwards.
            const Polygon rim = std::exchange(outline, {});
            std::vector<std::size_t> kept = simplify(rim, touching / 4, most_corners);
            is_coarse_ = is_coarse_ || (kept.size() == most_corners && most_corners < rim.size());
            if (kept.size() < 3) {
                kept = {0, rim.size() / 3, 2 * rim.size() / 3};
            }
            for (const std::size_t corner : kept) {
                outline.push_back(rim[corner]);
                corners.push_back(first + corner);
            }
            first += rim.size();
        }
        if (is_coarse_ && !is_proper(region)) {
            return false;
        }
        for (const auto& [a, b, c] : triangulate(region)) {
            if (a == b || b == c || c == a ||
                !mesh_.add_face(handle(corners[a]), handle(corners[b]), handle(corners[c])).is_valid()) {
                return false;
            }
        }
        suspects_.assign(mesh_.edges_begin(), mesh_.edges_end());
        restore_delaunay();
        for (std::size_t i = 0; i < corners.size(); ++i) {
            if (!insert_rim(corners[i], i + 1 < corners.size() ? corners[i + 1] : rim_size_, domain)) {
                return false;
            }
        }
        return true;
    }

    /// Whether `start` began with an outline that left out real corners.
    bool is_coarse() const { return is_coarse_; }

    /// Splits the edges that the rule asks for, the longest first. Returns whether there were any.
    bool refine(const SplitRule& rule, std::size_t max_vertices) {
        std::vector<std::pair<double, EdgeHandle>> edges;
        for (const EdgeHandle edge : mesh_.edges()) {
            if (!mesh_.status(edge).tagged() && !mesh_.is_boundary(edge)) {
                const InnerEdge ends = inner(edge);
                edges.emplace_back((ends.from.uv - ends.to.uv).squaredNorm(), edge);
                mesh_.status(edge).set_selected(true);
            }
        }
        std::sort(edges.rbegin(), edges.rend());
        for (const auto& [length, edge] : edges) {
            if (!mesh_.status(edge).selected() || vertices_.size() >= rim_size_ + max_vertices) {
                continue;
            }
            if (const std::optional<DomainVertex> middle = rule(inner(edge))) {
                vertices_.push_back(*middle);
                split(edge, mesh_.new_vertex());
            } else {
                mesh_.status(edge).set_tagged(true);
            }
        }
        return !edges.empty() && vertices_.size() < rim_size_ + max_vertices;
    }

    /// Moves each inner vertex to the centre of its triangles, a few times over. From then on edges flip by their
    /// angles in space, which differ from those in the domain where the map is not conformal.
    void even_out(const Placer& place) {
        keeps_rim_apart_ = true;
        for (int sweep = 0; sweep < smoothing_sweeps; ++sweep) {
            for (std::size_t i = rim_size_; i < vertices_.size(); ++i) {
                centre_vertex(handle(i));
            }
            suspects_.assign(mesh_.edges_begin(), mesh_.edges_end());
            restore_delaunay();
        }
        for (std::size_t i = rim_size_; i < vertices_.size(); ++i) {
            vertices_[i].position = place(vertices_[i].uv);
        }
        is_placed_ = true;
        suspects_.assign(mesh_.edges_begin(), mesh_.edges_end());
        restore_delaunay();
    }

    std::vector<Triangle> triangles() const {
        std::vector<Triangle> result;
        result.reserve(mesh_.n_faces());
        for (const auto face : mesh_.faces()) {
            const auto edge = face.halfedge();
            result.push_back(make_triangle(index(edge.from()), index(edge.to()), index(edge.next().to())));
        }
        return result;
    }

private:
    /// An edge is tagged once the rule has passed it, and selected while it waits in a round. A change clears both.
    struct Traits : OpenMesh::DefaultTraits {
        EdgeAttributes(OpenMesh::Attributes::Status);
    };

    static VertexHandle handle(std::size_t vertex) { return VertexHandle(static_cast<int>(vertex)); }
    static std::size_t index(VertexHandle vertex) { return static_cast<std::size_t>(vertex.idx()); }
    const Vec2& head(HalfedgeHandle edge) const { return vertices_[index(mesh_.to_vertex_handle(edge))].uv; }

    InnerEdge inner(EdgeHandle edge) const {
        const std::size_t from = index(mesh_.to_vertex_handle(mesh_.halfedge_handle(edge, 1)));
        const std::size_t to = index(mesh_.to_vertex_handle(mesh_.halfedge_handle(edge, 0)));
        const auto apex = [&](int side) { return head(mesh_.next_halfedge_handle(mesh_.halfedge_handle(edge, side))); };
        return {vertices_[from], vertices_[to], from < rim_size_ && to < rim_size_,
                cross(vertices_[to].uv - vertices_[from].uv, apex(0) - apex(1)) / 2};
    }

    /// Puts in the vertices between two on one rim. `to` may be one past that rim's last. Returns false if one of them
    /// is so far off a coarse outline that a triangle would fold over.
    bool insert_rim(std::size_t from, std::size_t to, const RimNumbering& rims) {
        if (to - from < 2) {
            return true;
        }
        const std::size_t middle = (from + to) / 2;
        const HalfedgeHandle side = mesh_.find_halfedge(handle(from), handle(rims.next_on_rim(to - 1)));
        const Vec2 apex = head(mesh_.next_halfedge_handle(side)) - vertices_[middle].uv;
        if (is_coarse_ && (cross(apex, vertices_[from].uv - vertices_[middle].uv) <= 0 ||
                           cross(head(side) - vertices_[middle].uv, apex) <= 0)) {
            return false;
        }
        split(mesh_.edge_handle(side), handle(middle));
        return insert_rim(from, middle, rims) && insert_rim(middle, to, rims);
    }

    void split(EdgeHandle edge, VertexHandle vertex) {
        mesh_.split(edge, vertex);
        mesh_.status(edge).set_bits(0);
        for (const auto spoke : mesh_.voh_range(vertex)) {
            suspects_.push_back(spoke.edge());
            suspects_.push_back(spoke.next().edge());
        }
        restore_delaunay();
    }

    /// Returns the worst quality (area over the sum of squared sides) of the triangles at a vertex if it were at `uv`.
    double worst_shape(VertexHandle vertex, const Vec2& uv) {
        double worst = 1;
        for (const auto spoke : mesh_.voh_range(vertex)) {
            const Vec2 a = head(spoke) - uv;
            const Vec2 b = head(spoke.next()) - uv;
            worst = std::min(worst, cross(a, b) / (a.squaredNorm() + b.squaredNorm() + (a - b).squaredNorm()));
        }
        return worst;
    }

    void centre_vertex(VertexHandle vertex) {
        Vec2 sum = Vec2::Zero();
        for (const auto spoke : mesh_.voh_range(vertex)) {
            sum += head(spoke);
        }
        Vec2& uv = vertices_[index(vertex)].uv;
        const double before = worst_shape(vertex, uv);
        const Vec2 centre = sum / mesh_.valence(vertex);
        for (const Vec2& trial : {centre, Vec2((centre + 2 * uv) / 3)}) {
            if (worst_shape(vertex, trial) > before + tie) {
                uv = trial;
                return;
            }
        }
    }

    /// Whether the angles opposite an inner edge add up to clearly more than π, and a flip would fold nothing over.
    bool wants_flip(HalfedgeHandle left, HalfedgeHandle right) const {
        const std::array<HalfedgeHandle, 4> sides{right, left, mesh_.next_halfedge_handle(left),
                                                  mesh_.next_halfedge_handle(right)};
        const auto vertex = [&](std::size_t i) { return index(mesh_.to_vertex_handle(sides[i])); };
        const DomainVertex& a = vertices_[vertex(0)];
        const DomainVertex& b = vertices_[vertex(1)];
        const DomainVertex& c = vertices_[vertex(2)];
        const DomainVertex& d = vertices_[vertex(3)];
        if (cross(d.uv - a.uv, c.uv - a.uv) <= 0 || cross(c.uv - b.uv, d.uv - b.uv) <= 0) {
            return false;
        }
        if (keeps_rim_apart_ && vertex(2) < rim_size_ && vertex(3) < rim_size_) {
            return false;
        }
        return is_placed_ ? exceeds_half_turn(angle_at(c.position, a.position, b.position),
                                              angle_at(d.position, b.position, a.position))
                          : exceeds_half_turn(angle_at(c.uv, a.uv, b.uv), angle_at(d.uv, b.uv, a.uv));
    }

    /// Whether the two vertices opposite an inner edge are joined already. It turns around both at once, so that it
    /// takes time in the lesser of their degrees: the other may have a fan of thousands of edges.
    bool has_other_diagonal(HalfedgeHandle left, HalfedgeHandle right) const {
        const std::array starts{mesh_.prev_halfedge_handle(left), mesh_.prev_halfedge_handle(right)};
        std::array spokes = starts;
        while (true) {
            for (std::size_t i = 0; i < 2; ++i) {
                if (mesh_.to_vertex_handle(spokes[i]) == mesh_.from_vertex_handle(starts[1 - i])) {
                    return true;
                }
                spokes[i] = mesh_.next_halfedge_handle(mesh_.opposite_halfedge_handle(spokes[i]));
                if (spokes[i] == starts[i]) {
                    return false;
                }
            }
        }
    }

    void restore_delaunay() {
        // Flips always end in exact arithmetic. The budget ends them in any.
        std::size_t budget = mesh_.n_edges() * mesh_.n_edges();
        while (!suspects_.empty()) {
            const EdgeHandle edge = suspects_.back();
            suspects_.pop_back();
            const HalfedgeHandle left = mesh_.halfedge_handle(edge, 0);
            const HalfedgeHandle right = mesh_.halfedge_handle(edge, 1);
            if (budget == 0 || mesh_.is_boundary(edge) || !wants_flip(left, right) || has_other_diagonal(left, right)) {
                continue;
            }
            --budget;
            mesh_.flip(edge);
            mesh_.status(edge).set_bits(0);
            for (const HalfedgeHandle half : {left, right}) {
                suspects_.push_back(mesh_.edge_handle(mesh_.next_halfedge_handle(half)));
                suspects_.push_back(mesh_.edge_handle(mesh_.prev_halfedge_handle(half)));
            }
        }
    }

    std::vector<DomainVertex>& vertices_;
    std::size_t rim_size_;
    OpenMesh::TriMesh_ArrayKernelT<Traits> mesh_;
    std::vector<EdgeHandle> suspects_;
    /// No flip may then join two rim vertices, as the neighbouring patch might too.
    bool keeps_rim_apart_ = false;
    bool is_placed_ = false;
    bool is_coarse_ = false;
};

}  // namespace

Region rim_polygons(const DomainMesh& mesh) {
    Region region;
    for (std::size_t i = 0; i < mesh.rim_size; ++i) {
        if (mesh.rim_of(i).first == i) {
            region.emplace_back();
        }
        region.back().push_back(mesh.vertices[i].uv);
    }
    return region;
}

bool fill_domain(DomainMesh& mesh, const SplitRule& rule, std::size_t max_vertices, const Placer& place) {
    std::optional<DelaunayMesh> started;
    for (std::size_t corners = coarse_corners; !started.emplace(mesh).start(mesh, corners); corners *= 4) {
        if (!started->is_coarse()) {
            return false;
        }
    }
    DelaunayMesh& delaunay = *started;
    int round = 0;
    while (round < max_rounds && delaunay.refine(rule, max_vertices)) {
        ++round;
    }
    if (place) {
        delaunay.even_out(place);
    }
    mesh.triangles = delaunay.triangles();
    return true;
}

}  // namespace soapwire
