#include "gwn/reference/sos/relaxation.h"

#include <Eigen/Eigenvalues>
#include <Eigen/QR>

#include "gwn/reference/sos/sdp.h"

namespace soapwire::gwn::sos {
namespace {

/// The order of a relaxation is half the degree of its moments.
constexpr int most_extra_orders = 3;
constexpr int highest_order = 12;
constexpr std::size_t most_roots = 64;
/// What is taken for zero among numbers of size 1, once a factorisation has been through them.
constexpr double rank_noise = 1e-10;
/// A relaxation has no solution if its matrices fall short of semidefinite by more than this.
constexpr double sure_shortfall = 1e-7;
/// The matrices are eased by this much, since the solver needs room around the solution.
constexpr double easing = 1e-9;
/// The next root is looked for this far beyond the last.
constexpr double root_gap = 1e-4;
/// The direction in which roots are ordered. It lies at no simple angle to the square, so that symmetric roots do not
/// tie.
const Vec2 sweep(0.8253, 0.5647);

/// The monomials x^i y^j in order of degree.
struct Monomials {
    Grading grading;

    int degree(int i, int j) const { return grading == Grading::total ? i + j : std::max(i, j); }
    int up_to(int most) const { return (most + 1) * (grading == Grading::total ? most + 2 : 2 * most + 2) / 2; }

    int position(int i, int j) const {
        return up_to(degree(i, j) - 1) + (grading == Grading::total || i >= j ? j : j + 1 + i);
    }

    /// Returns the degree of a polynomial's product with x^a y^b. Terms that are only rounding beside the others do not
    /// count.
    int degree(const Polynomial& polynomial, int a = 0, int b = 0) const {
        const double noise = 1e-13 * polynomial.coefficients.cwiseAbs().maxCoeff();
        int highest = 0;
        for_each_term(polynomial, 4 * highest_order, [&](int i, int j, double value) {
            highest = std::abs(value) > noise ? std::max(highest, degree(a + i, b + j)) : highest;
        });
        return highest;
    }

    template <class Visit>
    void for_each(int most, const Visit& visit) const {
        for (int i = 0; i <= most; ++i) {
            for (int j = 0; degree(i, j) <= most; ++j) {
                visit(i, j);
            }
        }
    }

    /// Calls `visit(i, j, coefficient)`.
    template <class Visit>
    void for_each_term(const Polynomial& polynomial, int most, const Visit& visit) const {
        for (int i = 0; i < polynomial.coefficients.rows(); ++i) {
            for (int j = 0; j < polynomial.coefficients.cols() && degree(i, j) <= most; ++j) {
                visit(i, j, polynomial.coefficients(i, j));
            }
        }
    }
};

/// The columns span the vectors that are square to all those of `matrix`.
Eigen::MatrixXd complement(const Eigen::MatrixXd& matrix) {
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> factors(matrix);
    factors.setThreshold(rank_noise);
    return Eigen::MatrixXd(factors.householderQ()).rightCols(matrix.rows() - factors.rank());
}

/// The moments up to degree 2 * order under which every multiple of the equations is zero: a first column with mass 1,
/// and others with none. Empty if none can be those of a point in the square.
Eigen::MatrixXd allowed_moments(const std::vector<Polynomial>& zeros, Monomials basis, int order) {
    const int count = basis.up_to(2 * order);
    Eigen::MatrixXd multiples = Eigen::MatrixXd::Zero(count, count * std::ssize(zeros));
    int used = 0;
    for (const Polynomial& zero : zeros) {
        basis.for_each(2 * order, [&](int a, int b) {
            if (basis.degree(zero, a, b) > 2 * order) {
                return;
            }
            basis.for_each_term(zero, 2 * order, [&](int i, int j, double value) {
                if (basis.degree(a + i, b + j) <= 2 * order) {
                    multiples(basis.position(a + i, b + j), used) = value;
                }
            });
            ++used;
        });
    }
    const Eigen::MatrixXd span = complement(multiples.leftCols(used));
    // No moment of a point in the square is above its mass.
    if (span.cols() == 0 || span.row(0).squaredNorm() * count < 0.5) {
        return {};
    }
    Eigen::MatrixXd moments(count, span.cols());
    moments << span * span.row(0).transpose() / span.row(0).squaredNorm(), span * complement(span.row(0).transpose());
    return moments;
}

/// The matrices that are semidefinite if the moments are those of points where `positive` is, without the directions in
/// which the equations make them all zero.
MatrixPencil localised(const Polynomial& positive, const Eigen::MatrixXd& moments, Monomials basis, int order) {
    const int degree = basis.degree(positive);
    const int half = order - (degree + 1) / 2;
    const int side = basis.up_to(half);
    Eigen::MatrixXd all = Eigen::MatrixXd::Zero(side, side * moments.cols());
    basis.for_each(half, [&](int a, int b) {
        basis.for_each(half, [&](int c, int d) {
            basis.for_each_term(positive, degree, [&](int i, int j, double value) {
                for (int k = 0; k < moments.cols(); ++k) {
                    all(basis.position(a, b), k * side + basis.position(c, d)) +=
                        value * moments(basis.position(a + c + i, b + d + j), k);
                }
            });
        });
    });
    Eigen::ColPivHouseholderQR<Eigen::MatrixXd> factors(all);
    factors.setThreshold(rank_noise);
    const Eigen::MatrixXd range = Eigen::MatrixXd(factors.householderQ()).leftCols(std::max<int>(factors.rank(), 1));
    MatrixPencil pencil;
    for (int k = 0; k < moments.cols(); ++k) {
        pencil.emplace_back(range.transpose() * all.middleCols(k * side, side) * range);
    }
    return pencil;
}

/// How much must be added to the pencils' diagonals for all to be semidefinite at once.
std::optional<double> shortfall(std::vector<MatrixPencil> pencils) {
    for (MatrixPencil& pencil : pencils) {
        pencil.emplace_back(Eigen::MatrixXd::Identity(pencil[0].rows(), pencil[0].cols()));
    }
    const Eigen::Index unknowns = std::ssize(pencils[0]) - 1;
    const auto solution = solve_sdp(Eigen::VectorXd::Unit(unknowns, unknowns - 1), pencils);
    return solution ? std::optional((*solution)[unknowns - 1]) : std::nullopt;
}

/// Refines a root by the Gauss-Newton method. Empty unless there is a root of the equations right there.
std::optional<Vec2> polished(const std::vector<Polynomial>& zeros, const Vec2& start) {
    Vec2 place = start;
    double miss = 0;
    for (int step = 0; step < 8; ++step) {
        Eigen::Matrix2d normal = Eigen::Matrix2d::Zero();
        Vec2 pull = Vec2::Zero();
        miss = 0;
        for (const Polynomial& zero : zeros) {
            const Vec2 slope = zero.gradient(place);
            normal += slope * slope.transpose();
            pull += zero(place) * slope;
            miss += std::abs(zero(place));
        }
        place -= normal.inverse() * pull;
    }
    return miss < 1e-12 && (place - start).norm() < 1e-2 ? std::optional(place) : std::nullopt;
}

/// What one relaxation tells: the first root, that there is none, or nothing.
CertifiedRoots relax(const System& system, int order) {
    const Monomials basis{system.grading};
    const Eigen::MatrixXd moments = allowed_moments(system.zeros, basis, order);
    if (moments.size() == 0) {
        return {{}, true};
    }
    std::vector<MatrixPencil> pencils;
    for (const Polynomial& positive : system.positives) {
        pencils.push_back(localised(positive, moments, basis, order));
    }
    const std::optional<double> lack = shortfall(pencils);
    if (!lack || *lack > sure_shortfall) {
        return {{}, lack.has_value()};
    }
    Eigen::VectorXd first = moments.col(0);
    if (const Eigen::MatrixXd free = moments.rightCols(moments.cols() - 1); free.cols() > 0) {
        for (MatrixPencil& pencil : pencils) {
            pencil[0].diagonal().array() += std::max(*lack, 0.0) + easing;
        }
        const auto solution =
            solve_sdp(sweep.x() * free.row(basis.position(1, 0)) + sweep.y() * free.row(basis.position(0, 1)), pencils);
        if (!solution) {
            return {};
        }
        first += free * *solution;
    }
    const auto mean = [&](int i, int j) { return first[basis.position(i, j)]; };
    const Eigen::Matrix3d low{
        {1, mean(1, 0), mean(0, 1)}, {mean(1, 0), mean(2, 0), mean(1, 1)}, {mean(0, 1), mean(1, 1), mean(0, 2)}};
    const double spread =
        std::abs(Eigen::SelfAdjointEigenSolver<Eigen::Matrix3d>().computeDirect(low).eigenvalues()[1]);
    const std::optional<Vec2> place = polished(system.zeros, {mean(1, 0), mean(0, 1)});
    return spread < CertifiedRoots::most_spread && place ? CertifiedRoots{{{*place, spread}}, false} : CertifiedRoots();
}

}  // namespace

CertifiedRoots solve(System system) {
    // An equation that is only rounding beside the others says nothing.
    double largest = 0;
    for (const Polynomial& zero : system.zeros) {
        largest = std::max(largest, zero.coefficients.norm());
    }
    std::erase_if(system.zeros, [&](const Polynomial& zero) { return zero.coefficients.norm() <= 1e-13 * largest; });
    if (system.zeros.empty()) {
        return {};
    }
    const Monomials basis{system.grading};
    int least_order = 3;
    for (std::vector<Polynomial>* list : {&system.zeros, &system.positives}) {
        for (Polynomial& polynomial : *list) {
            polynomial.coefficients.normalize();
            least_order =
                std::max(least_order, std::min(basis.degree(polynomial) + 1, basis.degree(polynomial) / 2 + 3));
        }
    }
    system.positives.insert(system.positives.end(),
                            {Polynomial::linear(1, 1) * Polynomial::linear(1, -1),
                             Polynomial::linear(1, 0, 1) * Polynomial::linear(1, 0, -1), Polynomial::linear(1)});
    const std::vector<Polynomial> domain = system.positives;
    CertifiedRoots roots;
    double cut = -2;
    for (std::size_t round = 0; round < most_roots; ++round) {
        CertifiedRoots next;
        for (int order = least_order; order <= std::min(least_order + most_extra_orders, highest_order) &&
                                      next.found.empty() && !next.is_complete;
             ++order) {
            next = relax(system, order);
        }
        if (next.found.empty()) {
            roots.is_complete = next.is_complete;
            break;
        }
        // The easing lets a root through that is just outside, or just before the cut.
        const Root& root = next.found.front();
        const double reached = sweep.dot(root.place);
        if (reached > cut &&
            std::ranges::all_of(domain, [&](const Polynomial& side) { return side(root.place) >= 0; })) {
            roots.found.push_back(root);
        }
        cut = reached > cut ? reached + root_gap : cut + (cut - reached);
        system.positives = domain;
        system.positives.push_back(Polynomial::linear(-cut, sweep.x(), sweep.y()));
    }
    return roots;
}

}  // namespace soapwire::gwn::sos
