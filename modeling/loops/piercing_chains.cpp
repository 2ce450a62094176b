#include "modeling/loops/piercing_chains.h"

#include <algorithm>

#include "geometry/triangle_tree.h"
#include "gwn/lattice.h"

namespace soapwire {
namespace {

/// An odd number, so that a plane of symmetry cuts a segment and not a point.
constexpr int outline_segments = 5;
/// A segment that meets a triangle at a smaller sine than this runs along the patch, and not through it.
constexpr double least_piercing_sine = 0.05;

bool pierces(const ProxyPatch& proxy, const Vec3& from, const Vec3& to) {
    return std::ranges::any_of(proxy.triangles, [&](const Triangle& corners) {
        const Facet facet{proxy.vertices[corners[0]], proxy.vertices[corners[1]], proxy.vertices[corners[2]]};
        const Vec3 normal = (facet[1] - facet[0]).cross(facet[2] - facet[0]);
        const double before = normal.dot(from - facet[0]);
        const double after = normal.dot(to - facet[0]);
        return before * after < 0 && distance_to_facet(from, to - from, facet) &&
               std::abs(after - before) > least_piercing_sine * normal.norm() * (to - from).norm() &&
               std::min(std::abs(before), std::abs(after)) > tie * normal.norm();
    });
}

}  // namespace

PiercingChains::PiercingChains(const BiconnectedBlock& block) : block_(block) {
    std::vector<Box2> shadows;
    for (const BlockChain& chain : block.chains) {
        outlines_.push_back(resample(chain.points, outline_segments));
        boxes_.push_back(bounds_of(outlines_.back()));
        shadows.push_back(gwn::footprint(boxes_.back()));
    }
    index_ = BoxIndex(shadows);
}

int PiercingChains::count(const Circuit& face, const ProxyPatch& proxy, int most) const {
    const Box3 box = bounds_of(proxy.vertices);
    const auto is_corner = [&](int node) {
        return std::ranges::any_of(face, [&](Dart dart) { return block_.tail(dart) == node; });
    };
    int found = 0;
    for (const std::size_t chain : index_.overlapping(gwn::footprint(box))) {
        const auto is_own = [&](Dart dart) { return chain_of(dart) == static_cast<int>(chain); };
        if (found == most || !box.intersects(boxes_[chain]) || std::ranges::any_of(face, is_own)) {
            continue;
        }
        // Next to a corner of the face, the proxy is too coarse to tell.
        const Polyline& points = outlines_[chain];
        const int end = outline_segments - static_cast<int>(is_corner(block_.chains[chain].to));
        int crossings = 0;
        for (int i = static_cast<int>(is_corner(block_.chains[chain].from)); i < end; ++i) {
            crossings += static_cast<int>(box.intersects(Box3(points[i]).extend(points[i + 1])) &&
                                          pierces(proxy, points[i], points[i + 1]));
        }
        found += crossings % 2;
    }
    return found;
}

}  // namespace soapwire
