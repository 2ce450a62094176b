#include "modeling/io/meshes/obj_free_form.h"

#include "geometry/curve_sampling.h"
#include "modeling/common/messages.h"

namespace soapwire {

namespace {

/// A trimming loop is a rectangle if its area is within this share of its box's.
constexpr double rectangle_slack = 1e-5;

/// Returns the knots along `axis`. `is_short` says that the file omits the outer two, which have no effect, as Rhino
/// and Maya do.
std::vector<double> knots_along(const FreeForm& form, int axis, bool is_short) {
    std::vector<double> knots = form.parameters[axis];
    if ((form.basis != "bezier" && form.basis != "bspline") || form.degrees[axis] == 0 || knots.size() < 2) {
        throw Error(fmt::format(
            R"(it needs "cstype bezier" or "cstype bspline" and "deg" before it, and "parm {}" after it)", "uv"[axis]));
    }
    if (form.degrees[axis] > highest_degree) {
        throw Error(knot_fault(form.degrees[axis], 0, {}));
    }
    if (form.basis == "bezier") {
        return bezier_knots(form.degrees[axis], knots);
    }
    if (is_short) {
        knots.insert(knots.begin(), form.parameters[axis].front());
        knots.push_back(form.parameters[axis].back());
    }
    return knots;
}

std::ptrdiff_t points_if_short(const FreeForm& form, int axis) {
    return std::ssize(form.parameters[axis]) + 1 - form.degrees[axis];
}

template <class Kind>
Kind faultless(Kind kind) {
    if (const std::string cause = kind.fault(); !cause.empty()) {
        throw Error(cause);
    }
    return kind;
}

}  // namespace

Polyline sample_free_curve(const FreeForm& form, double tolerance) {
    const std::vector<double> knots = knots_along(form, 0, points_if_short(form, 0) == std::ssize(form.points));
    if (form.basis == "bezier" && form.points.size() + form.degrees[0] + 1 != knots.size()) {
        throw Error(fmt::format("{} of degree {} cannot have {} control points",
                                counted(form.parameters[0].size() - 1, "Bezier piece"), form.degrees[0],
                                form.points.size()));
    }
    const Spline spline =
        faultless(Spline{form.degrees[0], form.points, form.is_rational ? form.weights : std::vector<double>(), knots});
    // Some programs give the range of all the knots, which is wider than the domain of an unclamped curve.
    Polyline points = sample_spline(spline, tolerance, form.range.min().x(), form.range.max().x());
    if (points.empty()) {
        throw Error("its range of parameters is outside its knots");
    }
    return points;
}

gwn::Nurbs free_surface(const FreeForm& form, const Polyline& trim) {
    Box2 range = form.range;
    if (!trim.empty()) {
        const Box2 box = gwn::footprint(bounds_of(trim));
        double area = 0;
        for (std::size_t i = 0; i < trim.size(); ++i) {
            area += (trim[i] - trim[0]).cross(trim[(i + 1) % trim.size()] - trim[0]).z() / 2;
        }
        if (std::abs(std::abs(area) - box.volume()) > rectangle_slack * box.volume()) {
            throw Error("it is trimmed to another outline than a rectangle, which is not read; export it as a mesh");
        }
        range = range.intersection(box);
    }
    const bool is_short = points_if_short(form, 0) * points_if_short(form, 1) == std::ssize(form.points);
    return faultless(gwn::Nurbs{form.degrees,
                                {knots_along(form, 0, is_short), knots_along(form, 1, is_short)},
                                form.points,
                                form.is_rational ? form.weights : std::vector<double>(),
                                range});
}

}  // namespace soapwire
