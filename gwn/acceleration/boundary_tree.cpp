#include "gwn/acceleration/boundary_tree.h"

#include <algorithm>
#include <numbers>
#include <utility>

namespace soapwire::gwn {

namespace {

/// A leaf has at most this many edges of a chain, or this many vertices of whole polygons.
constexpr std::uint32_t longest_leaf_chain = 6;
constexpr std::size_t most_leaf_vertices = 10;
/// A boundary with more vertices than this gets leaves twice as large, to save memory.
constexpr std::size_t most_finely_split_vertices = 1'000'000;
/// Polygons that are this many times smaller than the usual one have a tree of their own, where they can be neglected
/// together. The loops around a soup's corners are such.
constexpr float speck_share = 1.0F / 12;

/// Integrals over a cap of triangles, with s the offset from `origin` and n the unit normal.
struct CapMoments {
    Vec3 origin;
    /// The integrals of 1, s and |s|².
    double area = 0;
    Vec3 offset = Vec3::Zero();
    double spread = 0;
    /// The integrals of n and of n sᵀ.
    Vec3 facing = Vec3::Zero();
    Eigen::Matrix3d leaning = Eigen::Matrix3d::Zero();

    void add_triangle(const Vec3& a, const Vec3& b, const Vec3& c) {
        const Vec3 normal = (b - a).cross(c - a) / 2;
        // The second part covers the rounding of a triangle that seems to have no area.
        const double own = normal.norm() + 1e-15 * (b - a).squaredNorm();
        const Vec3 middle = ((a - origin) + (b - origin) + (c - origin)) / 3;
        area += own;
        offset += own * middle;
        spread +=
            own * (middle.squaredNorm() + ((b - a).squaredNorm() + (c - b).squaredNorm() + (a - c).squaredNorm()) / 36);
        facing += normal;
        leaning += normal * middle.transpose();
    }

    void add(const CapMoments& other) {
        const Vec3 shift = other.origin - origin;
        area += other.area;
        offset += other.offset + other.area * shift;
        spread += other.spread + 2 * shift.dot(other.offset) + other.area * shift.squaredNorm();
        facing += other.facing;
        leaning += other.leaning + other.facing * shift.transpose();
    }
};

/// Sets the parts of a node that follow from its cap.
void describe_cap(const CapMoments& cap, BoundaryTree::Node& node) {
    constexpr double per_sphere = 0.25 / std::numbers::pi;
    const Eigen::Matrix3d form = per_sphere * (cap.leaning.trace() * Eigen::Matrix3d::Identity() -
                                               1.5 * (cap.leaning + cap.leaning.transpose()));
    node.multipole = {cap.origin, per_sphere * cap.facing, form.diagonal(),
                      2 * Vec3(form(0, 1), form(1, 2), form(2, 0))};
    node.area = per_sphere * cap.area;
    node.spread = per_sphere * std::abs(cap.spread);
    node.dipole_size = node.multipole.dipole.norm();
    // No eigenvalue of a matrix without trace is larger.
    node.quadrupole_size = std::sqrt(2.0 / 3) * form.norm();
}

}  // namespace

class BoundaryTree::Builder {
public:
    explicit Builder(BoundaryTree& tree) : paths_(tree.paths_), nodes_(tree.nodes_) {}

    void build(const Paths& unsorted) {
        std::vector<Polygon> polygons;
        for (std::uint32_t first = 0, end = 1; first < unsorted.size(); first = end++) {
            Box3 box(unsorted[first].place);
            for (; end < unsorted.size() && unsorted[end].draws; ++end) {
                box.extend(unsorted[end].place);
            }
            polygons.push_back({(box.center() - unsorted.front().place).cast<float>(),
                                static_cast<float>(box.diagonal().norm()), first, end - first});
        }
        paths_.reserve(unsorted.size());
        nodes_.reserve(unsorted.size() / 5);
        nodes_.emplace_back();
        const auto usual = polygons.begin() + std::ssize(polygons) * 3 / 4;
        std::ranges::nth_element(polygons, usual, {}, &Polygon::size);
        const float least = speck_share * usual->size;
        const std::size_t specks =
            polygons.end() - std::partition(polygons.begin(), polygons.end(),
                                            [&](const Polygon& polygon) { return polygon.size >= least; });
        if (specks == 0) {
            add_polygons(0, polygons, unsorted);
        } else {
            add_halves(0, polygons, polygons.size() - specks, unsorted);
        }
    }

private:
    struct Polygon {
        Eigen::Vector3f centre;
        float size = 0;
        std::uint32_t first = 0;
        std::uint32_t count = 0;
    };

    CapMoments add_polygons(std::uint32_t node, std::span<Polygon> polygons, const Paths& unsorted) {
        Eigen::AlignedBox3f centres;
        std::size_t vertices = 0;
        for (const Polygon& polygon : polygons) {
            centres.extend(polygon.centre);
            vertices += polygon.count;
        }
        if (polygons.size() == 1 ||
            vertices <= (unsorted.size() > most_finely_split_vertices ? 2 : 1) * most_leaf_vertices) {
            const auto first = static_cast<std::uint32_t>(paths_.size());
            for (const Polygon& polygon : polygons) {
                std::copy_n(unsorted.begin() + polygon.first, polygon.count, std::back_inserter(paths_));
            }
            const auto last = static_cast<std::uint32_t>(paths_.size() - 1);
            return polygons.size() == 1 ? add_chain(node, first, last) : add_leaf(node, first, last);
        }
        int axis = 0;
        centres.sizes().maxCoeff(&axis);
        const std::size_t half = polygons.size() / 2;
        std::ranges::nth_element(polygons, polygons.begin() + static_cast<std::ptrdiff_t>(half), {},
                                 [&](const Polygon& polygon) { return polygon.centre[axis]; });
        return add_halves(node, polygons, half, unsorted);
    }

    CapMoments add_halves(std::uint32_t node, std::span<Polygon> polygons, std::size_t half, const Paths& unsorted) {
        const std::uint32_t children = add_children(node);
        const CapMoments lower = add_polygons(children, polygons.first(half), unsorted);
        return join(node, lower, add_polygons(children + 1, polygons.subspan(half), unsorted));
    }

    /// Adds a part of one polygon, or all of it.
    CapMoments add_chain(std::uint32_t node, std::uint32_t first, std::uint32_t last) {
        if (last - first <= longest_leaf_chain) {
            return add_leaf(node, first, last);
        }
        const std::uint32_t middle = first + (last - first) / 2;
        const std::uint32_t children = add_children(node);
        nodes_[children].is_chain = nodes_[children + 1].is_chain = true;
        const CapMoments earlier = add_chain(children, first, middle);
        return join(node, earlier, add_chain(children + 1, middle, last));
    }

    std::uint32_t add_children(std::uint32_t node) {
        nodes_[node].children = static_cast<std::uint32_t>(nodes_.size());
        nodes_.resize(nodes_.size() + 2);
        return nodes_[node].children;
    }

    CapMoments add_leaf(std::uint32_t index, std::uint32_t first, std::uint32_t last) {
        Node& node = nodes_[index];
        node.first = first;
        node.last = last;
        for (std::uint32_t i = first; i <= last; ++i) {
            node.box.extend(paths_[i].place);
        }
        CapMoments cap{node.box.center()};
        for (std::uint32_t i = first, apex = first; i <= last; ++i) {
            node.radius = std::max(node.radius, (paths_[i].place - cap.origin).norm());
            apex = paths_[i].draws ? apex : i;
            if (i > apex + 1) {
                cap.add_triangle(paths_[apex].place, paths_[i - 1].place, paths_[i].place);
            }
        }
        describe_cap(cap, node);
        return cap;
    }

    CapMoments join(std::uint32_t index, const CapMoments& one, const CapMoments& other) {
        Node& node = nodes_[index];
        const Node& a = nodes_[node.children];
        const Node& b = nodes_[node.children + 1];
        node.first = a.first;
        node.last = b.last;
        node.box = a.box.merged(b.box);
        CapMoments cap{node.box.center()};
        cap.add(one);
        cap.add(other);
        if (a.is_chain) {
            cap.add_triangle(paths_[a.first].place, paths_[a.last].place, paths_[b.last].place);
        }
        node.radius = std::min(node.box.diagonal().norm() / 2, std::max(a.radius + (one.origin - cap.origin).norm(),
                                                                        b.radius + (other.origin - cap.origin).norm()));
        describe_cap(cap, node);
        return cap;
    }

    Paths& paths_;
    std::vector<Node>& nodes_;
};

BoundaryTree::BoundaryTree(Paths paths, double scale) : scale_(scale) {
    Builder(*this).build(std::exchange(paths, {}));
}

bool BoundaryTree::passes_over(const Box3& box, std::uint32_t node) const {
    const std::uint32_t children = nodes_[node].children;
    return is_over(nodes_[node].box, box) &&
           (children == 0 || passes_over(box, children) || passes_over(box, children + 1));
}

}  // namespace soapwire::gwn
