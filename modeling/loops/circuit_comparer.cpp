#include "modeling/loops/circuit_comparer.h"

#include <algorithm>
#include <numeric>

#include "modeling/loops/circuit.h"
#include "modeling/loops/proxy_patch.h"

namespace soapwire {
namespace {

/// Proxy patches that are compared need more corners than those that are only scored.
constexpr int fine_corners = 40;
constexpr int rim_corners = 160;

/// A rim's proxy patch has at least this share of the area of the other faces. For a hemisphere the share is a half.
constexpr double rim_share = 0.8;
/// It also exceeds the second largest face by this share of the area of the remaining ones.
constexpr double least_rim_lead = 0.1;
/// A loop wraps over a patch if leaving that patch out of it saves this share of the patch's area, and lies close on it
/// if it saves the larger share.
constexpr double wrap_share = 0.4;
constexpr double close_wrap_share = 0.85;
/// Below this ratio of two areas, the smaller is too slight to tell by.
constexpr double slight_area = 0.1;
/// Loops are flat beside another if they have less than this share of its warp.
constexpr double far_flatter = 0.05;
/// The warp that sampling alone gives a flat proxy patch, as a share of its area.
constexpr double warp_noise = 1e-4;

}  // namespace

const Circuit* CircuitComparer::find_rim(const std::vector<Circuit>& faces) const {
    std::vector<double> areas(faces.size());
    std::ranges::transform(faces, areas.begin(),
                           [&](const Circuit& face) { return make_proxy_patch(block_, face).area; });
    const std::size_t largest = std::ranges::max_element(areas, {}, rank_of) - areas.begin();
    const double rest = std::accumulate(areas.begin(), areas.end(), -areas[largest]);
    if (faces.size() < 3 || areas[largest] < rest / 2) {
        return nullptr;
    }
    // A thin plate's top has nearly the area of the rest too, but its bottom is one face that does not touch it.
    const std::vector<int> chains = chains_of(faces[largest]);
    const auto is_shared = [&](Dart dart) { return std::ranges::binary_search(chains, chain_of(dart)); };
    for (std::size_t other = 0; other < faces.size(); ++other) {
        if (areas[other] > rim_share * areas[largest] && std::ranges::none_of(faces[other], is_shared)) {
            return nullptr;
        }
    }
    // The two skins of a wing are alike, and only its ribs are left over. A rim would be larger by those too.
    areas[largest] = -areas[largest];
    const double second = std::ranges::max(areas);
    if (-areas[largest] - second < least_rim_lead * (rest - second)) {
        return nullptr;
    }
    return make_proxy_patch(block_, faces[largest], rim_corners).area > rim_share * rest ? &faces[largest] : nullptr;
}

std::optional<Circuit> CircuitComparer::without_fin(const Circuit& outer, const Circuit& fin) {
    std::optional<Circuit> rest = unwrapped(outer, fin);
    if (!rest) {
        return {};
    }
    const Size before = size_of(outer);
    const Size after = size_of(*rest);
    const double fin_area = size_of(fin).area;
    // If next to nothing is left, the two are the sides of a thin wing. And the flat belly of a low body lies under its
    // other patches too, but only warps without them.
    if (after.area < 2 * slight_area * fin_area || after.warp > before.warp + warp_noise * before.area) {
        return {};
    }
    const bool lies_close =
        before.area - after.area > close_wrap_share * fin_area && fin_area > slight_area * before.area;
    return lies_close || after.warp < far_flatter * before.warp + warp_noise * fin_area ? rest : std::nullopt;
}

bool CircuitComparer::is_flat_in_parts(const Circuit& whole, const Circuit& one, const Circuit& other) {
    // A proxy patch across a right-angled fold has about three quarters of the area of its two sides.
    return whole.size() <= longest && 0.75 * (size_of(one).area + size_of(other).area) < size_of(whole).area &&
           size_of(one).warp + size_of(other).warp <
               far_flatter * size_of(whole).warp + warp_noise * size_of(whole).area;
}

CircuitComparer::Size CircuitComparer::size_of(const Circuit& circuit) {
    const auto [entry, is_new] = sizes_.try_emplace(chains_of(circuit));
    if (is_new) {
        const ProxyPatch proxy = make_proxy_patch(block_, circuit, fine_corners);
        entry->second = {proxy.area, proxy.warp()};
    }
    return entry->second;
}

Ball CircuitComparer::reach(const Circuit& circuit) const {
    std::vector<std::span<const Vec3>> polylines;
    polylines.reserve(circuit.size());
    for (const Dart dart : circuit) {
        polylines.emplace_back(block_.chains[chain_of(dart)].points);
    }
    return enclosing_ball(polylines);
}

std::optional<Circuit> CircuitComparer::unwrapped(const Circuit& outer, const Circuit& inner) {
    if (outer.size() > longest) {
        return {};
    }
    // Most neighbours lie beside each other, which is quick to see.
    const Ball around = reach(outer);
    const Ball within = reach(inner);
    if (2 * (within.centre - around.centre).norm() + within.diameter / 2 >= around.diameter) {
        return {};
    }
    std::optional<Circuit> rest = without_shared(block_, outer, inner);
    return rest && size_of(outer).area - size_of(*rest).area > wrap_share * size_of(inner).area ? rest : std::nullopt;
}

}  // namespace soapwire
