#include "modeling/loops/proxy_patch.h"

#include <algorithm>

#include "geometry/least_area_triangulation.h"

namespace soapwire {
namespace {

/// Samples points around a circuit, which do not depend on its direction or its first dart.
Polyline proxy_vertices(const BiconnectedBlock& block, const Circuit& circuit, double perimeter, int usual_corners) {
    Polyline corners;
    for (const Dart dart : circuit) {
        const BlockChain& chain = block.chains[chain_of(dart)];
        const int parts = std::max(1, static_cast<int>(usual_corners * chain.length / perimeter + 0.618));
        Polyline points = resample(chain.points, parts);
        if (dart % 2 == 1) {
            std::ranges::reverse(points);
        }
        corners.insert(corners.end(), points.begin(), points.end() - 1);
    }
    if (const int most_corners = usual_corners + 24; std::ssize(corners) > most_corners) {
        corners.push_back(corners.front());
        corners = resample(corners, most_corners);
        corners.pop_back();
    }
    return corners;
}

}  // namespace

ProxyPatch make_proxy_patch(const BiconnectedBlock& block, const Circuit& circuit, int corners) {
    ProxyPatch proxy;
    for (const Dart dart : circuit) {
        proxy.perimeter += block.chains[chain_of(dart)].length;
    }
    proxy.vertices = proxy_vertices(block, circuit, proxy.perimeter, corners);
    proxy.triangles = least_area_triangles(proxy.vertices);
    for (const auto& [a, b, c] : proxy.triangles) {
        const Vec3 area = (proxy.vertices[b] - proxy.vertices[a]).cross(proxy.vertices[c] - proxy.vertices[a]) / 2;
        proxy.area += area.norm();
        proxy.area_vector += area;
    }
    return proxy;
}

}  // namespace soapwire
