#include "gwn/acceleration/local_expansion.h"

#include <gsl/gsl_integration.h>

#include <array>
#include <complex>
#include <memory>
#include <mutex>
#include <numbers>
#include <utility>

namespace soapwire::gwn {

namespace {

double legendre_recurrence(int degree, int m) {
    return static_cast<double>(degree * degree - m * m) / (4 * degree * degree - 1);
}

/// Gauss's points along z, each with a ring of evenly spaced points, and the matrices that take samples to factors.
struct SphereQuadrature {
    explicit SphereQuadrature(int order) : rings(order + 1), around(2 * order + 1), fourier(2 * rings, around) {
        const std::unique_ptr<gsl_integration_glfixed_table, decltype(&gsl_integration_glfixed_table_free)> gauss(
            gsl_integration_glfixed_table_alloc(rings), gsl_integration_glfixed_table_free);
        Eigen::ArrayXd z(rings);
        Eigen::ArrayXd weights(rings);
        for (int ring = 0; ring < rings; ++ring) {
            gsl_integration_glfixed_point(-1, 1, ring, &z[ring], &weights[ring], gauss.get());
        }
        const Eigen::ArrayXd aside = (1 - z.square()).sqrt();
        const double step = 2 * std::numbers::pi / around;
        for (int i = 0; i < rings * around; ++i) {
            const int ring = i / around;
            directions.emplace_back(aside[ring] * std::cos(i % around * step),
                                    aside[ring] * std::sin(i % around * step), z[ring]);
        }
        for (int m = 0; m <= order; ++m) {
            for (int k = 0; k < around; ++k) {
                fourier(m, k) = (m == 0 ? 1 : 2) * std::cos(m * k * step) / around;
                fourier(rings + m, k) = 2 * std::sin(m * k * step) / around;
            }
            Eigen::ArrayXd before = Eigen::ArrayXd::Zero(rings);
            Eigen::ArrayXd values = aside.pow(m);
            for (int degree = m; degree <= order; ++degree) {
                legendre.emplace_back(weights * values / (weights * values.square()).sum());
                before = (z * values - legendre_recurrence(degree, m) * before).eval();
                before.swap(values);
            }
        }
    }

    int rings;
    int around;
    std::vector<Vec3> directions;
    /// Takes a ring's samples to the factors of cos mφ, and then those of sin mφ.
    Eigen::MatrixXd fourier;
    /// For each term, the weights of the rings.
    std::vector<Eigen::VectorXd> legendre;
};

const SphereQuadrature& quadrature_of(int order) {
    static std::array<std::once_flag, LocalExpansion::highest_order + 1> made;
    static std::array<std::unique_ptr<const SphereQuadrature>, LocalExpansion::highest_order + 1> rules;
    std::call_once(made.at(order), [&] { rules[order] = std::make_unique<const SphereQuadrature>(order); });
    return *rules[order];
}

}  // namespace

const std::vector<Vec3>& LocalExpansion::directions(int order) {
    return quadrature_of(order).directions;
}

double LocalExpansion::error_factor(int order) {
    // One more than the Lebesgue constant, which grows with the root of the order (Sloan and Womersley, 2000).
    return 1 + 2 * std::sqrt(order + 1);
}

LocalExpansion LocalExpansion::fit(int order, const Vec3& centre, double radius, std::span<const double> samples) {
    const SphereQuadrature& rule = quadrature_of(order);
    const Eigen::MatrixXd waves =
        rule.fourier.lazyProduct(Eigen::Map<const Eigen::MatrixXd>(samples.data(), rule.around, rule.rings));
    LocalExpansion expansion{order, centre, radius, {}};
    for (int m = 0; m <= order; ++m) {
        for (int degree = m; degree <= order; ++degree) {
            const Eigen::VectorXd& weights = rule.legendre[expansion.terms.size()];
            expansion.terms.push_back(
                {waves.row(m).dot(weights), waves.row(rule.rings + m).dot(weights), legendre_recurrence(degree, m)});
        }
    }
    return expansion;
}

double LocalExpansion::at(const Vec3& point) const {
    const Vec3 place = (point - centre) / radius;
    std::complex<double> power = 1;
    auto term = terms.begin();
    double sum = 0;
    for (int m = 0; m <= order; ++m, power *= std::complex(place.x(), place.y())) {
        double before = 0;
        double value = 1;
        for (int degree = m; degree <= order; ++degree, ++term) {
            sum += value * (term->real * power.real() + term->imaginary * power.imag());
            before = std::exchange(value, place.z() * value - term->recurrence * place.squaredNorm() * before);
        }
    }
    return sum;
}

}  // namespace soapwire::gwn
