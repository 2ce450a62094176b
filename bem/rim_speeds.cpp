#include "bem/rim_speeds.h"

#include <Eigen/Cholesky>

#include "bem/harmonic_solution.h"

namespace soapwire::bem {
namespace {

/// The speed is linear between knots, of which the whole rim has about this many.
constexpr double knots_per_rim = 11.3;
/// Changing a speed by 1 costs as much as missing the relation by this share of the patch's width.
constexpr double speed_stiffness = 0.008;
constexpr double least_speed = 0.1;
constexpr double greatest_speed = 2.5;
constexpr int fitting_steps = 10;
/// The patch is sampled in front of each knot, at these shares of the way across.
constexpr std::array sample_depths{0.3, 0.5};
/// A quadric counts for half if it misses the rim's normals by this angle.
constexpr double quadric_leeway = 0.08;

/// The gradient field of the quadric that best fits a framed rim, faded out as far as it does not fit. Points are
/// offsets from the rim's centre, in its diameter.
class QuadricGradient {
public:
    QuadricGradient(const std::vector<Vec3>& points, const std::vector<Vec3>& normals,
                    const std::vector<double>& weights) {
        // Gradients of unit length and a round quadric are preferred, but only where the rim leaves a choice.
        constexpr double unit_weight = 1e-4;
        constexpr double round_weight = 1e-8;
        Eigen::MatrixXd misfit = Eigen::MatrixXd::Zero(10, 10);
        Eigen::MatrixXd lengths = Eigen::MatrixXd::Zero(10, 10);
        Eigen::VectorXd mean_length = Eigen::VectorXd::Zero(10);
        for (std::size_t i = 0; i < points.size(); ++i) {
            const Vec3& p = points[i];
            Eigen::Matrix<double, 10, 1> value;
            value << p.cwiseAbs2(), p.y() * p.z(), p.z() * p.x(), p.x() * p.y(), p, 1;
            const Eigen::Matrix<double, 3, 10> rows = gradient_rows(p);
            const Eigen::Matrix<double, 10, 1> length = rows.transpose() * normals[i];
            const Eigen::Matrix<double, 10, 10> squared = length * length.transpose();
            misfit += weights[i] * (100 * value * value.transpose() + rows.transpose().lazyProduct(rows) - squared);
            lengths += weights[i] * squared;
            mean_length += weights[i] * length;
        }
        Eigen::MatrixXd cost = misfit + unit_weight * lengths;
        cost.topLeftCorner<3, 3>() += round_weight * (Eigen::Matrix3d::Identity() - Eigen::Matrix3d::Constant(1.0 / 3));
        cost.block<3, 3>(3, 3) += round_weight / 2 * Eigen::Matrix3d::Identity();
        const Eigen::VectorXd solution = cost.ldlt().solve(mean_length);
        coefficients_ = solution / solution.dot(mean_length);
        const double error = coefficients_.dot(misfit * coefficients_) / (quadric_leeway * quadric_leeway);
        trust_ = std::isfinite(error) ? 1 / (1 + error * error) : 0;
    }

    double length(const Vec3& point) const {
        return trust_ > 0.01 ? std::pow((gradient_rows(point) * coefficients_).norm(), trust_) : 1;
    }

private:
    static Eigen::Matrix<double, 3, 10> gradient_rows(const Vec3& p) {
        Eigen::Matrix<double, 3, 10> rows;
        rows << 2 * p.x(), 0, 0, 0, p.z(), p.y(), 1, 0, 0, 0,  //
            0, 2 * p.y(), 0, p.z(), 0, p.x(), 0, 1, 0, 0,      //
            0, 0, 2 * p.z(), p.y(), p.x(), 0, 0, 0, 1, 0;
        return rows;
    }

    Eigen::Matrix<double, 10, 1> coefficients_;
    double trust_ = 0;
};

/// One of the hat functions that the speed is a sum of. Next to a corner, a hat stays level up to the last node.
struct Knot {
    /// The side of the domain under its peak.
    std::size_t side = 0;
    /// Its value at each node of the domain.
    Eigen::VectorXd heights;
};

std::vector<Knot> speed_knots(const FramedRim& framed, const Domain& domain) {
    const Rim& rim = framed.rim;
    std::vector<double> corners = framed.corners();
    const bool is_round = corners.empty();
    if (is_round) {
        const auto farthest = std::ranges::max_element(
            rim.points(), {}, [&](const Vec3& point) { return (point - rim.centre()).norm(); });
        corners.push_back(rim.arcs()[farthest - rim.points().begin()]);
    }
    corners.push_back(corners.front() + rim.length());
    const double hair = tie * rim.length();
    std::vector<Knot> knots;
    for (std::size_t i = 0; i + 1 < corners.size(); ++i) {
        const double length = corners[i + 1] - corners[i];
        const int parts = static_cast<int>(std::lround(knots_per_rim * length / rim.length() + 0.2));
        for (int part = 0; part < parts; ++part) {
            // Off the peak by a hair, since that often falls on a node.
            const double peak = std::fmod(corners[i] + length * (part + 0.5) / parts + hair, rim.length());
            Knot knot{domain.side(peak), Eigen::VectorXd::Zero(static_cast<Eigen::Index>(domain.size()))};
            for (Eigen::Index j = 0; j < knot.heights.size(); ++j) {
                const double along = std::fmod(domain.arcs[j] - corners[i] + 2 * rim.length(), rim.length());
                const double place = along / length * parts - 0.5;
                const double offset =
                    is_round ? std::remainder(place - part, parts) : std::clamp(place, 0.0, parts - 1.0) - part;
                const bool is_between = is_round || (along > hair && along < length - hair);
                const bool is_free = is_between && !framed.frames[segment_at(rim.arcs(), domain.arcs[j])].is_turned;
                knot.heights[j] = is_free ? std::max(0.0, 1 - std::abs(offset)) : 0;
            }
            knots.push_back(std::move(knot));
        }
    }
    return knots;
}

/// A point inside the patch, and the weighted means over the rim that its relation with the rim needs.
struct Sample {
    /// The position and its two derivatives, each a row, with all speeds at 1.
    Eigen::Matrix3d base;
    /// What each knot adds to those, in blocks of three columns.
    Eigen::Matrix3Xd changes;
    double width = 0;
    Vec3 point = Vec3::Zero();
    Vec3 gradient = Vec3::Zero();
    double product = 0;

    /// About how far the patch stands off the surface that would keep the relation, over the width.
    double miss(const Eigen::Matrix3d& rows, const QuadricGradient& quadric) const {
        const Vec3 position = rows.row(0);
        const double length = quadric.length(position);
        const Vec3 own = length * rows.row(1).cross(rows.row(2)).normalized();
        return (own.dot(position - point) + gradient.dot(position) - product) / ((length + gradient.norm()) * width);
    }
};

/// Minimises the samples' squared misses and the knots' stiffness, by the method of Gauss and Newton.
Eigen::VectorXd best_changes(const std::vector<Sample>& samples, const QuadricGradient& quadric, Eigen::Index knots) {
    const auto count = static_cast<Eigen::Index>(samples.size());
    const double stiffness = speed_stiffness * speed_stiffness;
    Eigen::MatrixXd jacobian(count, knots);
    Eigen::VectorXd misses(count);
    const auto measure = [&](const Eigen::VectorXd& changes) {
        constexpr double nudge = 1e-5;
        for (Eigen::Index i = 0; i < count; ++i) {
            Eigen::Matrix3d rows = samples[i].base;
            for (Eigen::Index k = 0; k < knots; ++k) {
                rows += changes[k] * samples[i].changes.middleCols<3>(3 * k);
            }
            misses[i] = samples[i].miss(rows, quadric);
            for (Eigen::Index k = 0; k < knots; ++k) {
                jacobian(i, k) =
                    (samples[i].miss(rows + nudge * samples[i].changes.middleCols<3>(3 * k), quadric) - misses[i]) /
                    nudge;
            }
        }
        return misses.squaredNorm() + stiffness * changes.squaredNorm();
    };
    Eigen::VectorXd best = Eigen::VectorXd::Zero(knots);
    Eigen::VectorXd trial = best;
    double least = HUGE_VAL;
    for (int step = 0; step <= fitting_steps; ++step) {
        const double cost = measure(trial);
        if (!(cost < least)) {
            trial = (trial + best) / 2;
            continue;
        }
        const bool has_settled = cost > 0.99 * least;
        least = cost;
        best = trial;
        if (has_settled) {
            break;
        }
        Eigen::MatrixXd normal = jacobian.transpose() * jacobian + stiffness * Eigen::MatrixXd::Identity(knots, knots);
        Eigen::VectorXd slope = jacobian.transpose() * misses + stiffness * best;
        // A speed that presses against its limit stays there, and the others make up for it.
        for (Eigen::Index k = 0; k < knots; ++k) {
            if (slope[k] > 0 ? best[k] <= least_speed - 1 : best[k] >= greatest_speed - 1) {
                normal.row(k).setZero();
                normal.col(k).setUnit(k);
                slope[k] = 0;
            }
        }
        trial -= normal.ldlt().solve(slope);
        trial = trial.cwiseMax(least_speed - 1).cwiseMin(greatest_speed - 1);
    }
    return best;
}

}  // namespace

Vec3 conformal_flux(const FramedRim& framed, const Domain& domain, std::size_t side) {
    const double from = domain.arcs[side];
    const double length = domain.arcs[side + 1] - from;
    // Two Gauss points.
    const Vec3 inward = (framed.inward(from + 0.2113 * length) + framed.inward(from + 0.7887 * length)) / 2;
    return -length / (domain.nodes[(side + 1) % domain.size()] - domain.nodes[side]).norm() * inward;
}

Vec2 chord_across(const Polygon& nodes, std::size_t side) {
    const Vec2 step = nodes[(side + 1) % nodes.size()] - nodes[side];
    const Vec2 start = nodes[side] + step / 2;
    const Vec2 inward = Vec2(-step.y(), step.x()).normalized();
    double nearest = 1;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const Vec2 a = nodes[j] - start;
        const Vec2 b = nodes[(j + 1) % nodes.size()] - start;
        if (j != side && cross(inward, a) * cross(inward, b) <= 0) {
            const double distance = cross(a, b) / cross(inward, b - a);
            nearest = distance > 0 ? std::min(nearest, distance) : nearest;
        }
    }
    return nearest * inward;
}

std::vector<double> fit_rim_speeds(const FramedRim& framed, const Domain& domain, const BiharmonicSystem& system) {
    const Rim& rim = framed.rim;
    const std::vector<Knot> knots = speed_knots(framed, domain);
    if (knots.empty()) {
        return std::vector<double>(domain.size(), 1);
    }
    const auto count = static_cast<Eigen::Index>(domain.size());
    const auto columns = static_cast<Eigen::Index>(3 * knots.size());
    const std::vector<Vec3> node_values = fitted_values(rim, domain.arcs);
    Eigen::MatrixXd values = Eigen::MatrixXd::Zero(count, 3 + columns);
    Eigen::MatrixXd fluxes(count, 3 + columns);
    std::vector<Vec3> points;
    std::vector<Vec3> normals;
    std::vector<double> shares;
    for (Eigen::Index j = 0; j < count; ++j) {
        const Vec3 flux = conformal_flux(framed, domain, j) / rim.diameter();
        values.block<1, 3>(j, 0) = node_values[j] / rim.diameter();
        fluxes.block<1, 3>(j, 0) = flux;
        for (Eigen::Index k = 0; k < std::ssize(knots); ++k) {
            fluxes.block<1, 3>(j, 3 + 3 * k) = flux * (knots[k].heights[j] + knots[k].heights[(j + 1) % count]) / 2;
        }
        points.emplace_back((node_values[j] + node_values[(j + 1) % count]) / (2 * rim.diameter()));
        normals.push_back(framed.normal((domain.arcs[j] + domain.arcs[j + 1]) / 2));
        shares.push_back((domain.arcs[j + 1] - domain.arcs[j]) / rim.length());
    }
    const Eigen::MatrixXd data = system.solve(values, fluxes);
    const QuadricGradient quadric(points, normals, shares);
    std::vector<Vec3> gradients(points.size());
    std::ranges::transform(points, normals, gradients.begin(),
                           [&](const Vec3& point, const Vec3& normal) { return Vec3(quadric.length(point) * normal); });

    std::vector<Sample> samples;
    for (const Knot& knot : knots) {
        const std::size_t side = knot.side;
        const Vec2 step = domain.nodes[(side + 1) % count] - domain.nodes[side];
        const Vec2 chord = chord_across(domain.nodes, side);
        for (const double depth : sample_depths) {
            const Vec2 place = domain.nodes[side] + step / 2 + depth * chord;
            const Eigen::MatrixXd rows = Eigen::MatrixXd(system.rows_at(place)) * data;
            Sample sample{rows.leftCols<3>(), rows.rightCols(columns),
                          chord.norm() / step.norm() * shares[side] * rim.length() / rim.diameter()};
            double total = 0;
            for (Eigen::Index j = 0; j < count; ++j) {
                const Vec2 a = domain.nodes[j] - place;
                const Vec2 b = domain.nodes[(j + 1) % count] - place;
                const double squared = (a + b).squaredNorm();
                const double weight = std::max(cross(a, b), 0.0) / (squared * squared * std::sqrt(squared));
                total += weight;
                sample.point += weight * points[j];
                sample.gradient += weight * gradients[j];
                sample.product += weight * gradients[j].dot(points[j]);
            }
            sample.point /= total;
            sample.gradient /= total;
            sample.product /= total;
            samples.push_back(std::move(sample));
        }
    }
    const Eigen::VectorXd changes = best_changes(samples, quadric, std::ssize(knots));
    std::vector<double> speeds(domain.size(), 1);
    for (std::size_t j = 0; j < speeds.size(); ++j) {
        for (Eigen::Index k = 0; k < changes.size(); ++k) {
            speeds[j] += changes[k] * knots[k].heights[static_cast<Eigen::Index>(j)];
        }
    }
    return speeds;
}

}  // namespace soapwire::bem
