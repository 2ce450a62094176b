#include "bem/refinement.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace soapwire::bem {
namespace {

/// A gap along the surface is harmless up to this share of its side's length: Patch closes it within a third.
constexpr double harmless_gap = 0.1;
/// The share of a slide along the rim, times the bend there, that shows as a move of the surface. Fitted to real loops.
constexpr double slide_effect = 0.25;
/// An error far above the goal is no sure guide to the size that would meet it.
constexpr double max_parts = 4;
/// A cut goes to a point of the rim that is no further from its even place than this share of a part.
constexpr double cut_leeway = 0.35;

/// How far the normal turns from a side to its neighbours.
double bend_at(const HarmonicMap& map, std::size_t side) {
    const auto normal = [&](std::size_t j) { return map.sides()[j % map.sides().size()].normal(); };
    return std::max((normal(side + 1) - normal(side)).norm(),
                    (normal(side + map.sides().size() - 1) - normal(side)).norm());
}

double turn_at(const Rim& rim, std::size_t point) {
    const std::vector<Vec3>& points = rim.points();
    return ((points[(point + 1) % points.size()] - points[point]).normalized() -
            (points[point] - points[point - 1]).normalized())
        .norm();
}

/// The arc of the sharpest corner near `even`, or of the nearest of equally sharp ones.
double best_cut(const Rim& rim, double even, double leeway) {
    double cut = even;
    double best = tie;
    const auto [first, last] = rim.between(even - leeway, even + leeway);
    for (std::size_t i = first; i < last; ++i) {
        const double score = turn_at(rim, i) * (2 - std::abs(rim.arcs()[i] - even) / leeway);
        if (score > best * (1 + tie)) {
            best = score;
            cut = rim.arcs()[i];
        }
    }
    return cut;
}

std::vector<int> parts_for(const Domain& domain, const std::vector<double>& errors, double goal) {
    std::vector<int> parts(errors.size(), 1);
    for (std::size_t j = 0; j < errors.size(); ++j) {
        const double length = (domain.nodes[(j + 1) % domain.size()] - domain.nodes[j]).norm();
        if (std::isfinite(errors[j]) && errors[j] > goal && length > tie &&
            domain.arcs[j + 1] - domain.arcs[j] > tie * domain.arcs.back()) {
            parts[j] = static_cast<int>(std::min(std::ceil(std::sqrt(errors[j] / goal)), max_parts));
        }
    }
    return parts;
}

}  // namespace

std::vector<double> side_errors(const Rim& rim, const HarmonicSolution& solution) {
    const Domain& domain = solution.domain;
    const std::size_t count = domain.size();
    std::vector<Vec3> node_gaps;
    node_gaps.reserve(count);
    for (std::size_t j = 0; j < count; ++j) {
        node_gaps.emplace_back(rim.offset(domain.arcs[j]) - solution.map.at(domain.nodes[j]).position);
    }
    std::vector<double> errors(count);
    for (std::size_t j = 0; j < count; ++j) {
        const std::size_t next = (j + 1) % count;
        const Vec3 normal = solution.map.sides()[j].normal();
        const double bend = bend_at(solution.map, j);
        const double length = domain.arcs[j + 1] - domain.arcs[j];
        const auto count_gap = [&](const Vec3& gap) {
            const double size = gap.norm();
            const double across = std::abs(normal.dot(gap)) + bend / 2 * size;
            errors[j] = std::max(errors[j], size > harmless_gap * length ? size : std::min(across, size));
        };
        count_gap(node_gaps[j]);
        count_gap(node_gaps[next]);
        const auto [first, last] = rim.between(domain.arcs[j], domain.arcs[j + 1]);
        for (std::size_t i = first; i < last; ++i) {
            count_gap(rim.points()[i] - rim.centre() - solution.value(rim.arcs()[i]));
        }
    }
    return errors;
}

std::vector<double> film_errors(const Rim& rim, const HarmonicSolution& solution) {
    std::vector<double> errors = side_errors(rim, solution);
    for (std::size_t j = 0; j < errors.size(); ++j) {
        // Mending a distortion would slide the rim's values along by some of the side's length.
        const double slide =
            std::abs(solution.map.sides()[j].distortion()) * (solution.domain.arcs[j + 1] - solution.domain.arcs[j]);
        errors[j] = std::max(errors[j], slide_effect * slide * bend_at(solution.map, j));
    }
    return errors;
}

Domain finer_domain(const Rim& rim, const Domain& coarse, const std::vector<double>& errors, double goal,
                    std::size_t limit) {
    std::vector<int> parts = parts_for(coarse, errors, goal);
    while (std::accumulate(parts.begin(), parts.end(), std::size_t{0}) > std::max(limit, coarse.size())) {
        goal *= 1.25;
        parts = parts_for(coarse, errors, goal);
    }
    Domain finer;
    for (std::size_t j = 0; j < coarse.size(); ++j) {
        const double stride = (coarse.arcs[j + 1] - coarse.arcs[j]) / parts[j];
        finer.arcs.push_back(coarse.arcs[j]);
        for (int part = 1; part < parts[j]; ++part) {
            finer.arcs.push_back(best_cut(rim, coarse.arcs[j] + part * stride, cut_leeway * stride));
        }
    }
    std::ranges::transform(finer.arcs, std::back_inserter(finer.nodes),
                           [&](double arc) { return coarse.point_at(arc); });
    finer.arcs.push_back(coarse.arcs.back());
    return finer;
}

HarmonicSolution solve_following(const Rim& rim, const HarmonicSolution& coarse, Domain finer) {
    std::vector<Vec3> values = fitted_values(rim, finer.arcs);
    const std::size_t count = finer.size();
    Polygon moved = finer.nodes;
    for (std::size_t j = 0; j < count; ++j) {
        const HarmonicMap::Side& side = coarse.map.sides()[coarse.domain.side(finer.arcs[j])];
        const Vec3 gap = values[j] - coarse.value(finer.arcs[j]);
        const Vec2 inward(-side.tangent.y(), side.tangent.x());
        const Vec2 shift = (gap.dot(side.slope) * side.tangent + gap.dot(side.normal().cross(side.slope)) * inward) /
                           side.slope.squaredNorm();
        const double room = std::min((finer.nodes[(j + 1) % count] - finer.nodes[j]).norm(),
                                     (finer.nodes[(j + count - 1) % count] - finer.nodes[j]).norm());
        if (shift.norm() < room / 2) {
            moved[j] += shift;
        }
    }
    if (is_simple(moved)) {
        finer.nodes = std::move(moved);
    }
    return {std::move(finer), std::move(values)};
}

}  // namespace soapwire::bem
