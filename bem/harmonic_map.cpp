#include "bem/harmonic_map.h"

#include <algorithm>
#include <numbers>

#include "bem/elimination.h"

namespace soapwire::bem {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

/// The angles of a point inside the domain add up to a full turn to within this share.
constexpr double turn_noise = 1e-13;

}  // namespace

Eigen::Matrix<double, 3, 2> HarmonicMap::Side::gradient() const {
    return slope * tangent.transpose() + flux * Vec2(tangent.y(), -tangent.x()).transpose();
}

std::complex<double> HarmonicMap::Side::distortion() const {
    const double along = slope.squaredNorm();
    const double across = flux.squaredNorm();
    return std::complex(along - across, -2 * slope.dot(flux)) / (along + across);
}

HarmonicMap::HarmonicMap(const Polygon& nodes, const std::vector<Vec3>& values) {
    const SideTable table = add_ring(nodes, values);
    solve_for_flux({&table, 1});
}

HarmonicMap::HarmonicMap(const Region& region, const std::vector<std::vector<Vec3>>& values) {
    std::vector<SideTable> tables;
    for (std::size_t i = 0; i < region.size(); ++i) {
        tables.push_back(add_ring(region[i], values[i]));
    }
    solve_for_flux(tables);
}

SideTable HarmonicMap::add_ring(const Polygon& nodes, const std::vector<Vec3>& values) {
    rings_.push_back({Elements(nodes), sides_.size(), {}});
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const std::size_t next = (j + 1) % nodes.size();
        const Vec2 step = nodes[next] - nodes[j];
        const double length = step.norm();
        sides_.push_back(
            {nodes[j], step / length, length, values[j], (values[next] - values[j]) / length, Vec3::Zero()});
    }
    return {nodes, values};
}

// The unknowns are flux times length, which keeps the columns of short sides as large as the others. An unknown
// constant and the row Σ flux length = 0 remove the size of domain at which the logarithm makes the system singular.
void HarmonicMap::solve_for_flux(std::span<const SideTable> tables) {
    const auto count = static_cast<Eigen::Index>(sides_.size());
    Eigen::MatrixXd room(rings_.back().first + rings_.back().elements.stride + 4 + equation_padding, count + 1);
    Eigen::MatrixX3d known = Eigen::MatrixX3d::Zero(count + 1, 3);
    for (Eigen::Index i = 0; i < count; ++i) {
        const Side& own = sides_[i];
        known.row(i) = -full_turn * (own.value + own.slope * own.length / 2);
        // Each ring's part of the row overwrites the padding of the one before.
        for (std::size_t k = 0; k < tables.size(); ++k) {
            const std::size_t local = i - rings_[k].first;
            double* const row = room.col(i).data() + rings_[k].first;
            known.row(i) += local < rings_[k].elements.count
                                ? assemble_row(tables[k], local, row)
                                : assemble_row_at(tables[k], own.start + own.length / 2 * own.tangent, row);
        }
    }
    room.row(count).setConstant(-1);
    room.col(count).setConstant(1);
    room(count, count) = 0;
    room.middleRows<3>(count + 1) = known.transpose();
    room.middleRows<equation_padding>(count + 4).setZero();
    const Eigen::MatrixX3d solution = solve_equations(room);
    for (Eigen::Index j = 0; j < count; ++j) {
        sides_[j].flux = solution.row(j) / sides_[j].length;
    }
    constant_ = solution.row(count) / full_turn;
    std::ranges::for_each(rings_, [&](Ring& ring) { gather_weights(ring); });
    for (const Side& side : sides_) {
        energy_ += side.length * side.flux.dot(side.value + side.slope * side.length / 2) / 2;
    }
}

// Rewrites Green's identity (see bem/assembly.h) as Cauchy's integral. Each side contributes its own linear function
// times θ, and that function's harmonic conjugate times ln(b/a). The conjugates of two sides agree at their node, so
// only their slopes remain there.
void HarmonicMap::gather_weights(Ring& ring) const {
    const auto stride = static_cast<Eigen::Index>(ring.elements.stride);
    ring.weights.setZero(sum_count, 2 * stride);
    Eigen::Matrix<double, 3, 2> before = sides_[ring.first + ring.elements.count - 1].gradient();
    for (std::size_t j = 0; j < ring.elements.count; ++j) {
        const Side& side = sides_[ring.first + j];
        const Eigen::Matrix<double, 3, 2> gradient = side.gradient();
        Eigen::Matrix<double, 3, 2> conjugate;
        conjugate << gradient.col(1) - before.col(1), before.col(0) - gradient.col(0);
        const auto column = static_cast<Eigen::Index>(j);
        ring.weights.col(column) << -conjugate * side.start, conjugate.col(0), conjugate.col(1), 0;
        ring.weights.col(stride + column) << side.value - gradient * side.start, gradient.col(0), gradient.col(1), 1;
        before = gradient;
    }
    ring.weights /= full_turn;
}

SurfacePoint HarmonicMap::at(const Vec2& point) const {
    thread_local std::vector<double> terms;
    Sums sums = Sums::Zero();
    for (const Ring& ring : rings_) {
        terms.resize(std::max(terms.size(), 2 * ring.elements.stride));
        element_terms(ring.elements, point, terms.data());
        sums += weighted_sums(ring.weights, terms.data());
    }
    SurfacePoint result;
    result.derivative << sums.segment<3>(3), sums.segment<3>(6);
    result.position = constant_ + sums.head<3>() + result.derivative * point;

    // On the rim and beyond it the nearest side's angle is on the wrong branch, by what the sum lacks of a full turn.
    if (const double missing = 1 - sums[9]; std::abs(missing) > turn_noise) {
        const Side& side = nearest_side(point);
        result.position += missing * (side.value + side.gradient() * (point - side.start));
        result.derivative += missing * side.gradient();
    }
    return result;
}

HarmonicMap HarmonicMap::moved(const Eigen::Matrix3d& similarity, const Vec3& shift) const {
    HarmonicMap result = *this;
    for (Side& side : result.sides_) {
        side.value = similarity * side.value + shift;
        side.slope = similarity * side.slope;
        side.flux = similarity * side.flux;
    }
    result.constant_ = similarity * constant_;
    result.energy_ *= similarity.col(0).squaredNorm();
    std::ranges::for_each(result.rings_, [&](Ring& ring) { result.gather_weights(ring); });
    return result;
}

const HarmonicMap::Side& HarmonicMap::nearest_side(const Vec2& point) const {
    const Side* nearest = &sides_.front();
    double least = std::numeric_limits<double>::infinity();
    for (const Side& side : sides_) {
        // The side has its unit tangent already. At a node two sides tie, so this arithmetic decides the last bits.
        const Vec2 offset = point - side.start;
        const double along = std::clamp(offset.dot(side.tangent), 0.0, side.length);
        if (const double squared = (offset - along * side.tangent).squaredNorm(); squared < least) {
            least = squared;
            nearest = &side;
        }
    }
    return *nearest;
}

}  // namespace soapwire::bem
