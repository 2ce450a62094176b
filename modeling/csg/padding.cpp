#include "modeling/csg/padding.h"

namespace soapwire {
namespace {

/// One facet with its padding, which is convex, prepared for many vertical lines. Lengths are from its first corner.
class PaddedFacet {
public:
    PaddedFacet(const Facet& facet, double radius)
        : origin_(facet[0]),
          corners_{Vec3::Zero(), facet[1] - facet[0], facet[2] - facet[0]},
          radius_(radius),
          count_(facet[1] == facet[2] ? 2 : 3) {
        const Vec3 normal = corners_[1].cross(corners_[2]);
        normal_ = std::abs(normal.z()) > 1e-9 * corners_[1].norm() * corners_[2].norm()
                      ? Vec3(normal.normalized() * (normal.z() < 0 ? -1 : 1))
                      : Vec3::Zero();
        sense_ = normal.z() < 0 ? -1 : 1;
    }

    /// The lowest and the highest z of a line within it. The first is the greater if the line misses.
    std::array<double, 2> cross_line(const Vec2& line) const {
        const Vec2 place = line - origin_.head<2>();
        std::array ends{HUGE_VAL, -HUGE_VAL};
        int flat_ends = 0;
        for (int side = 0; side < 2 && normal_.z() > 0; ++side) {
            const Vec3 lift = (2 * side - 1) * radius_ * normal_;
            if (const Vec2 foot = place - lift.head<2>(); is_over(foot)) {
                ends[side] = lift.z() - normal_.head<2>().dot(foot) / normal_.z();
                ++flat_ends;
            }
        }
        for (int i = 0; flat_ends < 2 && i < count_; ++i) {
            cross_ball(corners_[i], place, ends);
            if (count_ == 3 || i == 0) {
                cross_tube(corners_[i], corners_[(i + 1) % 3] - corners_[i], place, ends);
            }
        }
        return {origin_.z() + ends[0], origin_.z() + ends[1]};
    }

private:
    bool is_over(const Vec2& place) const {
        const Vec2 a = -place;
        const Vec2 b = corners_[1].head<2>() - place;
        const Vec2 c = corners_[2].head<2>() - place;
        return std::min({sense_ * cross(a, b), sense_ * cross(b, c), sense_ * cross(c, a)}) >= 0;
    }

    void cross_ball(const Vec3& centre, const Vec2& place, std::array<double, 2>& ends) const {
        if (const double room = radius_ * radius_ - (place - centre.head<2>()).squaredNorm(); room > 0) {
            ends = {std::min(ends[0], centre.z() - std::sqrt(room)), std::max(ends[1], centre.z() + std::sqrt(room))};
        }
    }

    /// The side of the cylinder around an edge. Its flat ends lie within the balls.
    void cross_tube(const Vec3& start, const Vec3& edge, const Vec2& place, std::array<double, 2>& ends) const {
        const double shadow = edge.head<2>().squaredNorm();
        const Vec2 offset = place - start.head<2>();
        const double aside = cross(edge.head<2>(), offset);
        const double room = radius_ * radius_ * shadow - aside * aside;
        if (room <= 0 || shadow < 1e-18 * edge.squaredNorm()) {
            return;
        }
        const double along = offset.dot(edge.head<2>());
        const double half = std::sqrt(room * edge.squaredNorm()) / shadow;
        for (const double height : {along / shadow * edge.z() - half, along / shadow * edge.z() + half}) {
            if (const double reach = along + height * edge.z(); reach >= 0 && reach <= edge.squaredNorm()) {
                ends = {std::min(ends[0], start.z() + height), std::max(ends[1], start.z() + height)};
            }
        }
    }

    Vec3 origin_;
    Facet corners_;
    double radius_;
    int count_;
    /// The upward unit normal, or zero for a segment and for a triangle that is seen on edge.
    Vec3 normal_;
    double sense_;
};

Facet image_of(const Affine& transform, const Facet& facet) {
    return {transform * facet[0], transform * facet[1], transform * facet[2]};
}

Box3 padded_box(const Facet& facet, double radius) {
    const Box3 box = Box3(facet[0]).extend(facet[1]).extend(facet[2]);
    return {box.min().array() - radius, box.max().array() + radius};
}

/// The bounds of a facet and its padding after a linear map.
Box3 padded_box(const Facet& facet, double radius, const Eigen::Matrix3d& map) {
    const Box3 box = Box3(Vec3(map * facet[0])).extend(Vec3(map * facet[1])).extend(Vec3(map * facet[2]));
    const Vec3 margin = radius * map.rowwise().norm();
    return {box.min() - margin, box.max() + margin};
}

/// Returns the lower triangular factor L, with a positive diagonal, of an invertible matrix L Q whose Q is orthogonal.
Eigen::Matrix3d lower_factor(const Eigen::Matrix3d& matrix) {
    Eigen::Matrix3d frame;
    frame.col(0) = matrix.row(0).normalized();
    frame.col(2) = frame.col(0).cross(matrix.row(1).transpose()).normalized();
    frame.col(1) = frame.col(2).cross(frame.col(0));
    Eigen::Matrix3d lower = (matrix * frame).triangularView<Eigen::Lower>();
    lower(2, 2) = std::abs(lower(2, 2));
    return lower;
}

void merge_span(std::vector<Padding::Span>& spans, Padding::Span span) {
    const auto first =
        std::ranges::find_if(spans, [&](const Padding::Span& other) { return other.ends[1] >= span.ends[0]; });
    auto last = first;
    for (; last != spans.end() && last->ends[0] <= span.ends[1]; ++last) {
        for (int side = 0; side < 2; ++side) {
            if ((last->ends[side] > span.ends[side]) == (side == 1)) {
                span.ends[side] = last->ends[side];
                span.facets[side] = last->facets[side];
            }
        }
    }
    if (first == last) {
        spans.insert(first, span);
    } else {
        *first = span;
        spans.erase(first + 1, last);
    }
}

}  // namespace

Padding::Padding(std::vector<Facet> facets, double radius, const Stretch& stretch)
    : facets_(std::move(facets)), radius_(radius), stretch_(stretch), unstretch_(stretch.inverse()) {
    std::vector<Box2> shadows;
    for (const Facet& facet : facets_) {
        const Box3 box = padded_box(facet, radius, stretch);
        bounds_.extend(box);
        shadows.push_back(gwn::footprint(box));
    }
    index_ = BoxIndex(shadows);
}

bool Padding::contains(const Vec3& point) const {
    const Vec3 place = unstretch_ * point;
    return bounds_.contains(point) && std::ranges::any_of(index_.near(point.head<2>()), [&](std::uint32_t i) {
               return padded_box(facets_[i], radius_).contains(place) &&
                      (nearest_on_facet(place, facets_[i]) - place).norm() <= radius_;
           });
}

Padding Padding::moved(const Affine& transform) const {
    const Stretch stretch = lower_factor(transform.linear() * stretch_);
    const Affine rigid = Affine(stretch.inverse()) * transform * Affine(stretch_);
    std::vector<Facet> images(facets_.size());
    std::ranges::transform(facets_, images.begin(), [&](const Facet& facet) { return image_of(rigid, facet); });
    return {std::move(images), radius_, stretch};
}

std::vector<std::vector<Padding::Span>> Padding::spans(const gwn::Lattice& lattice) const {
    std::vector<std::vector<Span>> found(lattice.columns());
    const auto unstretched_line = [&](int i, int j) {
        return Vec2(unstretch_.topLeftCorner<2, 2>() * Vec2(lattice.x[i], lattice.y[j]));
    };
    for (const std::size_t n : index_.overlapping(lattice.footprint())) {
        const Box3 box = padded_box(facets_[n], radius_, stretch_);
        const gwn::Run rows = lattice.x.within(box.min().x(), box.max().x());
        const gwn::Run columns = lattice.y.within(box.min().y(), box.max().y());
        const Box3 core = padded_box(facets_[n], 0);
        const PaddedFacet padded(facets_[n], radius_);
        for (int i = rows.begin; i < rows.end; ++i) {
            for (int j = columns.begin; j < columns.end; ++j) {
                const Vec2 line = unstretched_line(i, j);
                const double room = radius_ * radius_ - gwn::footprint(core).squaredExteriorDistance(line);
                std::vector<Span>& own = found[lattice.column(i, j)];
                // Most facets add nothing to what their neighbours have given the line.
                const auto covers = [&](const Span& span) {
                    const double spare = std::min(core.min().z() - span.ends[0], span.ends[1] - core.max().z());
                    return spare > 0 && spare * spare > room;
                };
                if (room > 0 && std::ranges::none_of(own, covers)) {
                    if (const std::array<double, 2> ends = padded.cross_line(line); ends[0] <= ends[1]) {
                        merge_span(own, {ends, {static_cast<std::uint32_t>(n), static_cast<std::uint32_t>(n)}});
                    }
                }
            }
        }
    }
    for (int column = 0; column < lattice.columns(); ++column) {
        for (Span& span : found[column]) {
            const Vec2 line = unstretched_line(column / lattice.y.size(), column % lattice.y.size());
            for (double& end : span.ends) {
                end = stretch_.row(2).dot(Vec3(line.x(), line.y(), end));
            }
        }
    }
    return found;
}

void Padding::find_hits(const gwn::Lattice& lattice, std::vector<gwn::LineHit>& hits) const {
    const std::vector<std::vector<Span>> all = spans(lattice);
    for (int column = 0; column < lattice.columns(); ++column) {
        for (const Span& span : all[column]) {
            for (int side = 0; side < 2; ++side) {
                const Vec3 place =
                    unstretch_ * Vec3(lattice.line(column).x(), lattice.line(column).y(), span.ends[side]);
                const Vec3 normal =
                    unstretch_.transpose() * (place - nearest_on_facet(place, facets_[span.facets[side]]));
                hits.push_back({column, span.ends[side], normal.normalized().cast<float>(), true});
            }
        }
    }
}

}  // namespace soapwire
