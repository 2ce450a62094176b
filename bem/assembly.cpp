#include "bem/assembly.h"

#include <numbers>

namespace soapwire::bem {
namespace {

/// `middle` is that of side `own`, if there is such a side.
Vec3 scalar_row(const SideTable& sides, const Vec2& middle, std::size_t own, double* row) {
    const Elements& elements = sides.elements;
    std::vector<double> terms(2 * elements.stride);
    plain_element_terms(elements, middle, terms.data());
    Vec3 sum = Vec3::Zero();
    for (std::size_t j = 0; j < elements.count; ++j) {
        const Vec2 tangent(sides.tangent_x[j], sides.tangent_y[j]);
        const Vec2 offset = middle - Vec2(elements.x[j], elements.y[j]);
        const double u = tangent.dot(offset);
        const double v = cross(tangent, offset);
        const double log_a = terms[j];
        const double log_b = terms[j + 1 < elements.count ? j + 1 : 0];
        const double angle = j == own ? std::numbers::pi : terms[elements.stride + j];
        row[j] = log_b - 1 + (v * angle - u * (log_b - log_a)) * sides.inverse_length[j];
        for (int axis = 0; axis < 3; ++axis) {
            sum[axis] += sides.value[axis][j] * angle + sides.slope[axis][j] * (u * angle + v * (log_b - log_a));
        }
    }
    return sum;
}

}  // namespace

SideTable::SideTable(const Polygon& nodes, const std::vector<Vec3>& values)
    : elements(nodes), tangent_x(elements.stride), tangent_y(elements.stride), inverse_length(elements.stride) {
    value.fill(std::vector<double>(elements.stride));
    slope.fill(std::vector<double>(elements.stride));
    for (std::size_t j = 0; j < nodes.size(); ++j) {
        const std::size_t next = (j + 1) % nodes.size();
        const Vec2 step = nodes[next] - nodes[j];
        inverse_length[j] = 1 / step.norm();
        tangent_x[j] = step.x() * inverse_length[j];
        tangent_y[j] = step.y() * inverse_length[j];
        for (int axis = 0; axis < 3; ++axis) {
            value[axis][j] = values[j][axis];
            slope[axis][j] = (values[next][axis] - values[j][axis]) * inverse_length[j];
        }
    }
}

Vec3 plain_assemble_row(const SideTable& sides, std::size_t own, double* row) {
    return scalar_row(sides, sides.elements.middle(own), own, row);
}

Vec3 assemble_row_at(const SideTable& sides, const Vec2& point, double* row) {
    return scalar_row(sides, point, sides.elements.count, row);
}

}  // namespace soapwire::bem
