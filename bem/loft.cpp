#include "bem/loft.h"

#include <numbers>
#include <numeric>

#include "bem/loft_limb.h"
#include "bem/section.h"

namespace soapwire::bem {
namespace {

/// The first rim's outline is a polygon on a circle, with at least this many sides.
constexpr double least_loft_sides = 32;
constexpr int crotch_segments = 12;
/// The crotch between two limbs rises by this share of the way to the nearer of their rims.
constexpr double crotch_rise = 0.6;

Domain round_domain(const Rim& rim) {
    const Section section(rim.points());
    Domain domain;
    for (std::size_t i = 0; i < rim.points().size(); ++i) {
        const double span = section.shares()[i + 1] - section.shares()[i];
        const int parts = static_cast<int>(std::ceil(span * least_loft_sides * (1 - tie)));
        for (int part = 0; part < parts; ++part) {
            const double angle = 2 * std::numbers::pi * (section.shares()[i] + span * part / parts);
            domain.nodes.emplace_back(std::cos(angle) / 2, std::sin(angle) / 2);
            domain.arcs.push_back(rim.arcs()[i] + (rim.arcs()[i + 1] - rim.arcs()[i]) * part / parts);
        }
    }
    domain.arcs.push_back(rim.length());
    return domain;
}

/// Cuts a cell in two along a chord of the domain, which is an arch of this height in space. The first part is that
/// beyond the given share of the cell's extent in the direction `across`.
std::array<LoftCell, 2> split_cell(const LoftCell& cell, const Vec3& across, double share, const Vec3& height) {
    const std::size_t count = cell.points.size();
    const auto level = [&](const Vec3& point) { return across.dot(point); };
    const auto [lowest, highest] = std::ranges::minmax_element(cell.points, {}, level);
    const double cut = std::lerp(level(*lowest), level(*highest), share);
    std::size_t first = highest - cell.points.begin() + count;
    std::size_t last = first;
    while (level(cell.points[first % count]) > cut) {
        --first;
    }
    while (level(cell.points[last % count]) > cut) {
        ++last;
    }
    if (last - first < 2 || last - first + 2 > count) {
        throw DegenerateLoop("is too narrow for the tube to branch");
    }
    std::array<LoftCell, 2> parts;
    for (int side = 0; side < 2; ++side) {
        const std::size_t from = (side == 0 ? first : last) % count;
        const std::size_t to = (side == 0 ? last : first) % count;
        for (std::size_t i = from; i != to; i = (i + 1) % count) {
            parts[side].places.push_back(cell.places[i]);
            parts[side].points.push_back(cell.points[i]);
        }
        for (int i = 0; i < crotch_segments; ++i) {
            const double along = static_cast<double>(i) / crotch_segments;
            parts[side].places.emplace_back(cell.places[to] + along * (cell.places[from] - cell.places[to]));
            parts[side].points.emplace_back(cell.points[to] + along * (cell.points[from] - cell.points[to]) +
                                            4 * along * (1 - along) * height);
        }
    }
    return parts;
}

/// Shares a cell out among several rims, by cutting it again and again where they are furthest apart.
void share_out(const LoftCell& cell, std::span<const Rim> rims, std::vector<std::size_t> chosen,
               std::vector<LoftCell>& cells) {
    if (chosen.size() == 1) {
        cells[chosen.front()] = cell;
        return;
    }
    const Section section(cell.points);
    const auto farthest_from = [&](const Vec3& point) {
        return rims[std::ranges::max(chosen, {}, [&](std::size_t i) { return (rims[i].centre() - point).norm(); })]
            .centre();
    };
    const Vec3 one = farthest_from(rims[chosen.front()].centre());
    const Vec3 across = section.normal().cross(one - farthest_from(one)).cross(section.normal());
    const auto level = [&](std::size_t i) { return across.dot(rims[i].centre()); };
    std::ranges::sort(chosen, {}, level);
    std::size_t gap = 1;
    double rise = HUGE_VAL;
    for (std::size_t n = 0; n < chosen.size(); ++n) {
        gap =
            n > 0 && level(chosen[n]) - level(chosen[n - 1]) > (1 + tie) * (level(chosen[gap]) - level(chosen[gap - 1]))
                ? n
                : gap;
        const double own = section.normal().dot(rims[chosen[n]].centre() - section.centre());
        rise = std::abs(own) < std::abs(rise) ? own : rise;
    }
    std::array<double, 2> widths{};
    for (std::size_t n = 0; n < chosen.size(); ++n) {
        widths[n < gap ? 0 : 1] += rims[chosen[n]].diameter();
    }
    const auto parts = split_cell(cell, across, std::clamp(widths[0] / (widths[0] + widths[1]), 0.2, 0.8),
                                  crotch_rise * rise * section.normal());
    share_out(parts[0], rims, {chosen.begin() + gap, chosen.end()}, cells);
    share_out(parts[1], rims, {chosen.begin(), chosen.begin() + gap}, cells);
}

}  // namespace

Patch span_loft(std::span<const Rim> rims, const LoftGuides& guides) {
    std::vector<Outline> outlines{{rims.front(), round_domain(rims.front())}};
    LoftCell whole{outlines.front().domain.nodes, {}};
    for (std::size_t j = 0; j < whole.places.size(); ++j) {
        whole.points.emplace_back(rims.front().centre() + rims.front().offset(outlines.front().domain.arcs[j]));
    }
    auto limbs = std::make_shared<std::vector<LoftLimb>>();
    if (rims.size() == 1) {
        limbs->emplace_back(whole, nullptr, guides);
    } else {
        std::vector<LoftCell> cells(rims.size());
        std::vector<std::size_t> others(rims.size() - 1);
        std::iota(others.begin(), others.end(), 1);
        share_out(whole, rims, others, cells);
        for (const std::size_t i : others) {
            limbs->emplace_back(cells[i], &rims[i], rims.size() == 2 ? guides : LoftGuides());
            outlines.push_back({rims[i], limbs->back().hole(rims[i])});
        }
    }
    const auto map = [limbs, centre = rims.front().centre()](const Vec2& place) {
        SurfacePoint point =
            std::ranges::min_element(*limbs, {}, [&](const LoftLimb& limb) { return limb.reach(place); })->at(place);
        point.position -= centre;
        return point;
    };
    Region region(outlines.size());
    std::ranges::transform(outlines, region.begin(), [](const Outline& outline) { return outline.domain.nodes; });
    if (is_proper(region)) {
        if (Patch patch = Patch::mapped(Patch::Form::loft, std::move(outlines), map, true);
            std::isfinite(patch.energy())) {
            return patch;
        }
    }
    throw DegenerateLoop("cannot be lofted to the other rims of its face");
}

}  // namespace soapwire::bem
