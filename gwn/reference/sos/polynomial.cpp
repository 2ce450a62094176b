#include "gwn/reference/sos/polynomial.h"

namespace soapwire::gwn::sos {
namespace {

/// The powers of `value`, or their derivatives.
Eigen::VectorXd powers_up_to(double value, Eigen::Index count, bool derived) {
    Eigen::VectorXd powers(count);
    for (int i = 0; i < count; ++i) {
        powers[i] = derived ? i * std::pow(value, std::max(i - 1, 0)) : std::pow(value, i);
    }
    return powers;
}

double evaluate(const Eigen::MatrixXd& coefficients, const Vec2& point, bool by_x, bool by_y) {
    return powers_up_to(point.x(), coefficients.rows(), by_x)
        .dot(coefficients.lazyProduct(powers_up_to(point.y(), coefficients.cols(), by_y)));
}

}  // namespace

Polynomial Polynomial::linear(double constant, double by_x, double by_y) {
    const Eigen::Matrix2d all{{constant, by_y}, {by_x, 0}};
    return {all.topLeftCorner(by_x != 0 ? 2 : 1, by_y != 0 ? 2 : 1)};
}

double Polynomial::operator()(const Vec2& point) const {
    return evaluate(coefficients, point, false, false);
}

Vec2 Polynomial::gradient(const Vec2& point) const {
    return {evaluate(coefficients, point, true, false), evaluate(coefficients, point, false, true)};
}

Polynomial operator+(const Polynomial& a, const Polynomial& b) {
    Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(std::max(a.coefficients.rows(), b.coefficients.rows()),
                                                std::max(a.coefficients.cols(), b.coefficients.cols()));
    for (const Eigen::MatrixXd* term : {&a.coefficients, &b.coefficients}) {
        sum.topLeftCorner(term->rows(), term->cols()) += *term;
    }
    return {sum};
}

Polynomial operator*(double factor, const Polynomial& a) {
    return {factor * a.coefficients};
}

Polynomial operator*(const Polynomial& a, const Polynomial& b) {
    const Eigen::MatrixXd& other = b.coefficients;
    Eigen::MatrixXd product =
        Eigen::MatrixXd::Zero(a.coefficients.rows() + other.rows() - 1, a.coefficients.cols() + other.cols() - 1);
    for (int i = 0; i < a.coefficients.rows(); ++i) {
        for (int j = 0; j < a.coefficients.cols(); ++j) {
            product.block(i, j, other.rows(), other.cols()) += a.coefficients(i, j) * other;
        }
    }
    return {product};
}

PolynomialVector constant(const Vec3& point) {
    return {Polynomial::linear(point.x()), Polynomial::linear(point.y()), Polynomial::linear(point.z())};
}

PolynomialVector mix(const PolynomialVector& a, const PolynomialVector& b, const Polynomial& share) {
    const auto part = [&](int i) { return a[i] + share * (b[i] + -1 * a[i]); };
    return {part(0), part(1), part(2)};
}

Polynomial dot(const PolynomialVector& a, const PolynomialVector& b) {
    return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

PolynomialVector cross(const PolynomialVector& a, const PolynomialVector& b) {
    const auto part = [&](int i, int j) { return a[i] * b[j] + -1 * (a[j] * b[i]); };
    return {part(1, 2), part(2, 0), part(0, 1)};
}

}  // namespace soapwire::gwn::sos
