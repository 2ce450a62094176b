#include "bem/smooth_map.h"

#include "bem/harmonic_solution.h"
#include "bem/rim_speeds.h"

namespace soapwire::bem {
namespace {

/// How far from a side its ribbon is felt, as a share of the side's length.
constexpr double ribbon_reach = 1.0 / 3;
/// A point of the domain that is nearer than this to a side is on it, and has its ribbon alone.
constexpr double on_side = 1e-12;
/// A gap along the surface is harmless up to this share of its side's length, since the ribbon closes it unfolded.
constexpr double harmless_slide = 0.1;

}  // namespace

SmoothMap::SmoothMap(std::shared_ptr<const FramedRim> framed, Domain domain, std::vector<Departure> departures,
                     const BiharmonicSystem& system)
    : framed_(std::move(framed)),
      domain_(std::move(domain)),
      departures_(std::move(departures)),
      map_(domain_.nodes, boundary_data(system)),
      reaches_({domain_.nodes}, ribbon_reach) {}

Eigen::MatrixXd SmoothMap::boundary_data(const BiharmonicSystem& system) const {
    const auto count = static_cast<Eigen::Index>(domain_.size());
    const std::vector<Vec3> node_values = fitted_values(framed_->rim, domain_.arcs);
    Eigen::MatrixXd values(count, 3);
    Eigen::MatrixXd fluxes(count, 3);
    for (Eigen::Index j = 0; j < count; ++j) {
        const auto& [factors, extra] = departures_[j];
        values.row(j) = node_values[j];
        fluxes.row(j) = (factors[0] + factors[1]) / 2 * conformal_flux(*framed_, domain_, j) - extra;
    }
    return system.solve(values, fluxes);
}

SurfacePoint SmoothMap::ribbon(std::size_t side, const Vec2& point, double share) const {
    const Rim& rim = framed_->rim;
    const Vec2 step = domain_.nodes[(side + 1) % domain_.size()] - domain_.nodes[side];
    const double length = step.norm();
    const Vec2 along = step / length;
    const Vec2 across(-along.y(), along.x());
    const Vec2 offset = point - domain_.nodes[side] - share * step;
    const double span = domain_.arcs[side + 1] - domain_.arcs[side];
    const double pace = span / length;
    const double arc = domain_.arcs[side] + share * span;

    // At its ends, the side belongs to the segment that lies within it.
    const std::size_t i = segment_at(rim.arcs(), arc + (0.5 - share) * touching * span);
    const double segment_length = rim.arcs()[i + 1] - rim.arcs()[i];
    const Vec3 tangent = (rim.points()[(i + 1) % rim.points().size()] - rim.points()[i]) / segment_length;
    const auto& [first, second] = framed_->frames[i].inward;
    const Vec3 turning = (second - first) / segment_length;
    const Vec3 inward = first + (arc - rim.arcs()[i]) * turning;

    const auto& [factors, extra] = departures_[side];
    const double factor = pace * (factors[0] + share * (factors[1] - factors[0]));
    const Vec3 departure = factor * inward + extra;
    const double depth = across.dot(offset);
    Vec3 slope = pace * tangent;
    const Vec3 position = rim.points()[i] - rim.centre() + (arc - rim.arcs()[i]) * tangent + along.dot(offset) * slope +
                          depth * departure;
    if (share > 0 && share < 1) {
        slope += depth * pace * (factor * turning + (factors[1] - factors[0]) / length * inward);
    }
    return {position, slope * along.transpose() + departure * across.transpose()};
}

SurfacePoint SmoothMap::at(const Vec2& point) const {
    const Polygon& nodes = domain_.nodes;
    const std::optional<SurfacePoint> inner = map_.at(point);
    // The ribbons are summed as differences from one of the surfaces, which keeps their huge weights harmless.
    std::optional<SurfacePoint> base = inner;
    double total = inner ? 1 : 0;
    Vec2 total_slope = Vec2::Zero();
    SurfacePoint sum{Vec3::Zero(), Eigen::Matrix<double, 3, 2>::Zero()};
    for (std::size_t j = 0; (j = reaches_.next_around(point, j)) < nodes.size(); ++j) {
        const Vec2& end = nodes[(j + 1) % nodes.size()];
        const double share = nearest_on_segment(point, nodes[j], end);
        const Vec2 away = point - nodes[j] - share * (end - nodes[j]);
        const double distance = away.norm();
        if (distance < on_side) {
            return ribbon(j, point, share);
        }
        const double ratio = ribbon_reach * (end - nodes[j]).norm() / distance;
        if (ratio <= 1) {
            continue;
        }
        const SurfacePoint own = ribbon(j, point, share);
        base = base.value_or(own);
        const double weight = (ratio - 1) * (ratio - 1);
        const Vec2 weight_slope = -2 * (ratio - 1) * ratio * away / (distance * distance);
        const Vec3 gap = own.position - base->position;
        sum.position += weight * gap;
        sum.derivative += weight * (own.derivative - base->derivative) + gap * weight_slope.transpose();
        total += weight;
        total_slope += weight_slope;
    }
    if (!base) {
        const auto distance = [&](std::size_t j) {
            return distance_to_segment(point, nodes[j], nodes[(j + 1) % nodes.size()]);
        };
        std::size_t nearest = 0;
        for (std::size_t j = 1; j < nodes.size(); ++j) {
            nearest = distance(j) < distance(nearest) ? j : nearest;
        }
        return ribbon(nearest, point, nearest_on_segment(point, nodes[nearest], nodes[(nearest + 1) % nodes.size()]));
    }
    return {base->position + sum.position / total,
            base->derivative + (sum.derivative - sum.position / total * total_slope.transpose()) / total};
}

std::vector<double> SmoothMap::side_errors() const {
    const Rim& rim = framed_->rim;
    const std::vector<Vec3> values = fitted_values(rim, domain_.arcs);
    std::vector<double> errors(domain_.size());
    for (std::size_t j = 0; j < errors.size(); ++j) {
        const std::size_t next = (j + 1) % errors.size();
        const double span = domain_.arcs[j + 1] - domain_.arcs[j];
        const Vec3 normal = framed_->normal(domain_.arcs[j] + span / 2);
        const auto count_gap = [&](const Vec3& gap) {
            errors[j] =
                std::max(errors[j], gap.norm() > harmless_slide * span ? gap.norm() : std::abs(normal.dot(gap)));
        };
        const auto [first, last] = rim.between(domain_.arcs[j], domain_.arcs[j + 1]);
        for (std::size_t i = first; i < last; ++i) {
            const double share = (rim.arcs()[i] - domain_.arcs[j]) / span;
            count_gap(rim.points()[i] - rim.centre() - values[j] - share * (values[next] - values[j]));
        }
        const Vec2 step = domain_.nodes[next] - domain_.nodes[j];
        for (const double share : {0.1, 0.5, 0.9}) {
            const Vec2 point = domain_.nodes[j] + share * step + Vec2(-step.y(), step.x()) * ribbon_reach / 3;
            if (const std::optional<SurfacePoint> inner = map_.at(point)) {
                count_gap(ribbon(j, point, share).position - inner->position);
            }
        }
    }
    return errors;
}

SmoothMap SmoothMap::refined(Domain finer) const {
    std::vector<Departure> departures;
    departures.reserve(finer.size());
    for (std::size_t j = 0; j < finer.size(); ++j) {
        const std::size_t side = domain_.side((finer.arcs[j] + finer.arcs[j + 1]) / 2);
        const Departure& coarse = departures_[side];
        const auto factor = [&](double arc) {
            return std::lerp(coarse.factors[0], coarse.factors[1],
                             (arc - domain_.arcs[side]) / (domain_.arcs[side + 1] - domain_.arcs[side]));
        };
        departures.push_back({{factor(finer.arcs[j]), factor(finer.arcs[j + 1])}, coarse.extra});
    }
    const BiharmonicSystem system(finer.nodes);
    return {framed_, std::move(finer), std::move(departures), system};
}

}  // namespace soapwire::bem
