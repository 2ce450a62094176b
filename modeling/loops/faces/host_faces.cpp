#include "modeling/loops/faces/host_faces.h"

#include "geometry/least_area_triangulation.h"
#include "geometry/simplify.h"
#include "geometry/triangle_tree.h"

namespace soapwire {
namespace {

constexpr std::size_t proxy_corners = 32;
constexpr std::size_t seat_probes = 8;
/// A loop lies in a face only if their normals agree to this cosine.
constexpr double least_seat_cosine = 0.75;

/// How far a loop may be from a host's triangulation: rounding for a flat host, a few times the tremor of a drawn one,
/// and about the depth of a curved one.
double seat_leeway(const LoopExtent& host, double own_depth) {
    const double depth = host.depth + own_depth;
    return 2e-4 * host.diameter + std::min(3 * depth, 0.02 * host.diameter + depth);
}

}  // namespace

HostFaces::HostFaces(const Network& network, const std::vector<Face>& faces, const std::vector<bool>& is_host) {
    std::vector<Box2> shadows;
    for (std::size_t i = 0; i < faces.size(); ++i) {
        if (!is_host[i]) {
            continue;
        }
        Host& host = hosts_.emplace_back(
            Host{i, LoopExtent(network, *std::ranges::find(faces[i], false, &Loop::is_hole)), {}, {}});
        for (const std::size_t corner : simplify(host.outer.points, 1e-3 * host.outer.diameter, proxy_corners)) {
            host.proxy.vertices.push_back(host.outer.points[corner]);
        }
        host.proxy.triangles =
            host.proxy.vertices.size() < 3 ? std::vector<Triangle>() : least_area_triangles(host.proxy.vertices);
        for (const Loop& loop : faces[i]) {
            if (loop.is_hole) {
                host.holes.emplace_back(network, loop);
            }
        }
        const Box3 box = bounds_of(host.outer.points);
        const double margin = seat_leeway(host.outer, 0.02 * host.outer.diameter);
        boxes_.emplace_back(box.min().array() - margin, box.max().array() + margin);
        shadows.emplace_back(boxes_.back().min().head<2>(), boxes_.back().max().head<2>());
    }
    index_ = BoxIndex(shadows);
}

std::optional<std::pair<double, Vec3>> HostFaces::hit(const Host& host, const Vec3& from, const Vec3& direction) {
    for (const auto& [i, j, k] : host.proxy.triangles) {
        const Facet facet{host.proxy.vertices[i], host.proxy.vertices[j], host.proxy.vertices[k]};
        if (const std::optional<double> distance = distance_to_facet(from, direction, facet)) {
            return std::pair(*distance, Vec3((facet[1] - facet[0]).cross(facet[2] - facet[0]).normalized()));
        }
    }
    return {};
}

std::optional<HostFaces::Seat> HostFaces::seat_of(const LoopExtent& loop,
                                                  const std::function<bool(std::size_t)>& is_allowed) const {
    std::optional<Seat> best;
    for (const std::size_t i : index_.overlapping(Box2(loop.centre.head<2>()))) {
        const Host& host = hosts_[i];
        if (!boxes_[i].contains(loop.centre) || std::abs(host.outer.normal.dot(loop.normal)) < least_seat_cosine ||
            !is_allowed(host.face) || !host.outer.surrounds(loop)) {
            continue;
        }
        double gap = 0;
        for (std::size_t n = 0; n < seat_probes; ++n) {
            const Vec3& point = loop.points[n * loop.points.size() / seat_probes];
            const auto met = hit(host, point, host.outer.normal);
            gap = std::max(gap, std::abs(met ? met->first : host.outer.normal.dot(point - host.outer.centre)));
        }
        // A flat face takes no loop that is far from flat itself.
        const bool is_near = gap <= seat_leeway(host.outer, std::min(loop.depth, 0.02 * loop.diameter));
        if (is_near && (!best || gap / loop.diameter < best->gap) &&
            std::ranges::none_of(host.holes, [&](const LoopExtent& hole) { return hole.surrounds(loop); })) {
            best = {host.face, host.outer.normal, gap / loop.diameter};
        }
    }
    return best;
}

bool HostFaces::blocks(const Vec3& from, const Vec3& to, std::span<const std::size_t> spared) const {
    const Box3 box = Box3(from).extend(to);
    return std::ranges::any_of(index_.overlapping({box.min().head<2>(), box.max().head<2>()}), [&](std::size_t i) {
        const auto met = boxes_[i].intersects(box) && std::ranges::count(spared, hosts_[i].face) == 0
                             ? hit(hosts_[i], from, to - from)
                             : std::nullopt;
        const auto is_through = [&](const LoopExtent& hole) {
            return hole.normal.cross(from + met->first * (to - from) - hole.centre).norm() < hole.diameter / 2;
        };
        return met && met->first > 0 && met->first < 1 && std::ranges::none_of(hosts_[i].holes, is_through);
    });
}

void HostFaces::add_hole(std::size_t face, const LoopExtent& hole) {
    std::ranges::lower_bound(hosts_, face, {}, &Host::face)->holes.push_back(hole);
}

}  // namespace soapwire
