#pragma once

#include <array>
#include <span>

#include "geometry/vectors.h"

namespace soapwire::gwn::sos {

/// A polynomial in two variables, x and y.
struct Polynomial {
    /// Entry (i, j) is the coefficient of x^i y^j.
    Eigen::MatrixXd coefficients;

    /// Makes the polynomial constant + by_x x + by_y y.
    static Polynomial linear(double constant, double by_x = 0, double by_y = 0);

    double operator()(const Vec2& point) const;
    Vec2 gradient(const Vec2& point) const;
};

Polynomial operator+(const Polynomial& a, const Polynomial& b);
Polynomial operator*(double factor, const Polynomial& a);
Polynomial operator*(const Polynomial& a, const Polynomial& b);

/// A point of space that depends on x and y.
using PolynomialVector = std::array<Polynomial, 3>;

PolynomialVector constant(const Vec3& point);
/// Returns (1 - share) a + share b.
PolynomialVector mix(const PolynomialVector& a, const PolynomialVector& b, const Polynomial& share);
Polynomial dot(const PolynomialVector& a, const PolynomialVector& b);
PolynomialVector cross(const PolynomialVector& a, const PolynomialVector& b);

}  // namespace soapwire::gwn::sos
