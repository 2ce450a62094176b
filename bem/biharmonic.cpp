#include "bem/biharmonic.h"

#include <numbers>

namespace soapwire::bem {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

/// The element terms of a point, with the first node's logarithm repeated after the last one's.
const double* closed_terms(const Elements& elements, const Vec2& point) {
    thread_local std::vector<double> terms;
    terms.resize(std::max(terms.size(), 3 * elements.stride + 1));
    // The angles stay where they were written, and the logarithms are copied to where there is room for one more.
    element_terms(elements, point, terms.data());
    double* const logs = &terms[2 * elements.stride];
    std::copy_n(terms.begin(), elements.stride, logs);
    logs[elements.stride] = logs[0];
    return &terms[elements.stride];
}

}  // namespace

BiharmonicSystem::BiharmonicSystem(const Polygon& nodes) : nodes_(nodes), elements_(nodes) {
    const auto count = static_cast<Eigen::Index>(nodes.size());
    // The single-layer potential of each side, in its column, at each node.
    Eigen::MatrixXd single_layers(count, count);
    Eigen::VectorXd lengths(count);
    for (Eigen::Index i = 0; i < count; ++i) {
        single_layers.row(i) = -rows_at(nodes[i]).block(0, count, 1, count);
        lengths[i] = (nodes[(i + 1) % count] - nodes[i]).norm();
    }
    Eigen::MatrixXd rows(2 * count, 4 * count);
    for (Eigen::Index i = 0; i < count; ++i) {
        const Eigen::Index next = (i + 1) % count;
        const Vec2 tangent = (nodes[next] - nodes[i]) / lengths[i];
        const Eigen::Matrix3Xd own = rows_at(elements_.middle(i), i);
        rows.row(i) = own.row(0);
        rows(i, i) -= 0.5;
        rows(i, next) -= 0.5;
        rows.row(count + i) = tangent.y() * own.row(1) - tangent.x() * own.row(2);
        rows(count + i, count + i) -= 1;
        // The corners of a piecewise linear f make its double layer's slope swing along each side, so that term is
        // averaged over the side. Its conjugate is the single layer of the slopes of f.
        const Eigen::VectorXd by_slope =
            (single_layers.row(next) - single_layers.row(i)).transpose().cwiseQuotient(lengths) / lengths[i];
        for (Eigen::Index j = 0; j < count; ++j) {
            rows(count + i, j) = by_slope[(j + count - 1) % count] - by_slope[j];
        }
    }
    known_ = -rows.leftCols(2 * count);
    factors_.compute(rows.rightCols(2 * count));
}

Eigen::MatrixXd BiharmonicSystem::solve(const Eigen::MatrixXd& values, const Eigen::MatrixXd& fluxes) const {
    const Eigen::Index count = values.rows();
    Eigen::MatrixXd data(4 * count, values.cols());
    data.topRows(2 * count) << values, fluxes;
    data.bottomRows(2 * count) = factors_.solve(Eigen::MatrixXd(known_ * data.topRows(2 * count)));
    return data;
}

Eigen::Matrix3Xd BiharmonicSystem::rows_at(const Vec2& point) const {
    return rows_at(point, nodes_.size());
}

// A side runs from a to b along its own first axis, measured from the point, which stands at height h inside it.
Eigen::Matrix3Xd BiharmonicSystem::rows_at(const Vec2& point, std::size_t own) const {
    const auto count = static_cast<Eigen::Index>(nodes_.size());
    const double* const terms = closed_terms(elements_, point);
    Eigen::Matrix3Xd rows = Eigen::Matrix3Xd::Zero(3, 4 * count);
    for (Eigen::Index j = 0; j < count; ++j) {
        const Eigen::Index next = (j + 1) % count;
        const double length = (nodes_[next] - nodes_[j]).norm();
        const Vec2 tangent = (nodes_[next] - nodes_[j]) / length;
        const double a = tangent.dot(nodes_[j] - point);
        const double b = a + length;
        const double h = cross(tangent, point - nodes_[j]);
        const double angle = static_cast<std::size_t>(j) == own ? std::numbers::pi : terms[j];
        const double log_a = terms[elements_.stride + j];
        const double log_b = terms[elements_.stride + j + 1];
        const double rise = log_b - log_a;
        // The integrals of ln r, of 2 ln r - 1, and of r² (ln r - 1).
        const double single = b * log_b - a * log_a - length + h * angle;
        const double twice = 2 * single - length;
        const auto primitive = [&](double s, double log) { return s * ((s * s / 3 + h * h) * (log - 1) - s * s / 9); };
        const double plate = primitive(b, log_b) - primitive(a, log_a) + 2 * h * h * (h * angle - length) / 3;
        const auto term = [&](double value, double along, double across) -> Vec3 {
            return Vec3(value, along * tangent.x() - across * tangent.y(), along * tangent.y() + across * tangent.x()) /
                   two_pi;
        };
        const Vec3 of_slope = term(h * rise - a * angle, angle, rise) / length;
        rows.col(j) += term(angle, 0, 0) - of_slope;
        rows.col(next) += of_slope;
        rows.col(count + j) = term(-single, rise, -angle);
        rows.col(2 * count + j) = term(h * twice, -2 * h * rise, twice + 2 * h * angle) / 4;
        rows.col(3 * count + j) =
            term(-plate, (b * b + h * h) * (log_b - 1) - (a * a + h * h) * (log_a - 1), -h * twice) / 4;
    }
    return rows;
}

BiharmonicMap::BiharmonicMap(const Polygon& nodes, const Eigen::MatrixXd& data) : elements_(nodes) {
    const auto count = static_cast<Eigen::Index>(nodes.size());
    table_.setZero(rows, static_cast<Eigen::Index>(elements_.stride));
    for (Eigen::Index j = 0; j < count; ++j) {
        const Vec2 step = nodes[(j + 1) % count] - nodes[j];
        table_.col(j).head<3>() = Vec3(step.x() / step.norm(), step.y() / step.norm(), step.norm());
        for (int axis = 0; axis < 3; ++axis) {
            table_(value + axis, j) = data(j, axis);
            table_(slope + axis, j) = (data((j + 1) % count, axis) - data(j, axis)) / step.norm();
            table_(flux + axis, j) = data(count + j, axis);
            table_(laplacian + axis, j) = data(2 * count + j, axis) / 4;
            table_(laplacian_flux + axis, j) = data(3 * count + j, axis) / 4;
        }
    }
}

std::optional<SurfacePoint> BiharmonicMap::at(const Vec2& point) const {
    Eigen::Matrix<double, 10, 1> sums;
    biharmonic_sums(elements_, table_.data(), point, closed_terms(elements_, point), sums.data());
    sums /= two_pi;
    if (std::abs(sums[9] - 1) > 0.01) {
        return {};
    }
    return SurfacePoint{sums.head<3>(), Eigen::Matrix<double, 3, 2>(&sums[3])};
}

}  // namespace soapwire::bem
