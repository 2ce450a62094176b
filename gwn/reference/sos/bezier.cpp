#include "gwn/reference/sos/bezier.h"

namespace soapwire::gwn::sos {
namespace {

// The parameters, from 0 to 1 as x and y run from -1 to 1.
Polynomial first_parameter() {
    return Polynomial::linear(0.5, 0.5);
}

Polynomial second_parameter() {
    return Polynomial::linear(0.5, 0, 0.5);
}

CertifiedRoots in_parameters(CertifiedRoots roots) {
    for (Root& root : roots.found) {
        root.place = (root.place.array() + 1) / 2;
    }
    return roots;
}

/// De Casteljau's algorithm, with the first `early` rounds at the first parameter and the rest at the second.
PolynomialVector blossom(std::span<const Vec3> points, std::size_t early) {
    std::vector<PolynomialVector> level;
    std::ranges::transform(points, std::back_inserter(level), constant);
    for (std::size_t round = 0; level.size() > 1; ++round, level.pop_back()) {
        for (std::size_t i = 0; i + 1 < level.size(); ++i) {
            level[i] = mix(level[i], level[i + 1], round < early ? first_parameter() : second_parameter());
        }
    }
    return level.front();
}

}  // namespace

CertifiedRoots line_roots(const BezierTriangle& triangle, const Vec3& origin, const Vec3& direction) {
    const Vec3 across = direction.unitOrthogonal();
    const Polynomial rest = Polynomial::linear(0, -0.5, -0.5);
    System system{{}, {rest}};
    for (const Vec3& aside : {across, Vec3(direction.normalized().cross(across))}) {
        std::vector<Polynomial> net;
        for (const Vec3& point : triangle.points) {
            net.push_back(Polynomial::linear(aside.dot(point - origin)));
        }
        for (int level = triangle.degree(); level > 0; --level) {
            for (int row = level, from = 0, to = 0; row > 0; --row, ++from) {
                for (int i = 0; i < row; ++i, ++from) {
                    net[to++] =
                        rest * net[from] + first_parameter() * net[from + 1] + second_parameter() * net[from + row + 1];
                }
            }
        }
        system.zeros.push_back(net.front());
    }
    return in_parameters(solve(std::move(system)));
}

CertifiedRoots projected_crossings(std::span<const Vec3> first, std::span<const Vec3> second) {
    const PolynomialVector a = blossom(first, first.size());
    const PolynomialVector b = blossom(second, 0);
    const PolynomialVector normal = cross(a, b);
    return in_parameters(solve({{normal.begin(), normal.end()}, {dot(a, b)}, Grading::each}));
}

CertifiedRoots projected_self_crossings(std::span<const Vec3> curve) {
    // A conic seen from outside its plane does not cross itself.
    if (curve.size() < 4) {
        return {{}, true};
    }
    // The chord between the two points over the difference of their parameters. Unlike the chord it is not zero where
    // they are one.
    std::vector<Vec3> steps;
    for (std::size_t i = 1; i < curve.size(); ++i) {
        steps.emplace_back(curve[i] - curve[i - 1]);
    }
    PolynomialVector slope = blossom(steps, 0);
    for (std::size_t early = 1; early < steps.size(); ++early) {
        slope = mix(slope, blossom(steps, early), Polynomial::linear(1.0 / (early + 1)));
    }
    const PolynomialVector a = blossom(curve, curve.size());
    const PolynomialVector normal = cross(a, slope);
    return in_parameters(solve(
        {{normal.begin(), normal.end()}, {dot(a, blossom(curve, 0)), Polynomial::linear(0, -1, 1)}, Grading::each}));
}

}  // namespace soapwire::gwn::sos
