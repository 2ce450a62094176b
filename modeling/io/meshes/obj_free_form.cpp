#include "modeling/io/meshes/obj_free_form.h"

#include "geometry/curve_sampling.h"
#include "gwn/surfaces/parametric/surface_grid.h"
#include "modeling/common/messages.h"

namespace soapwire {

namespace {

/// A trimming loop is a rectangle if its area is within this share of its box's.
constexpr double rectangle_slack = 1e-5;
/// The pieces of a trimming loop meet within this share of the surface's range of parameters.
constexpr double widest_trim_gap = 0.02;
/// How closely arcs and their chords follow a trimming curve, as shares of the untrimmed surface's size.
constexpr gwn::TrimTolerance trim_shares{2e-7, 1e-3};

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

Spline free_spline(const FreeForm& form) {
    const std::vector<double> knots = knots_along(form, 0, points_if_short(form, 0) == std::ssize(form.points));
    if (form.basis == "bezier" && form.points.size() + form.degrees[0] + 1 != knots.size()) {
        throw Error(fmt::format("{} of degree {} cannot have {} control points",
                                counted(form.parameters[0].size() - 1, "Bezier piece"), form.degrees[0],
                                form.points.size()));
    }
    return faultless(
        Spline{form.degrees[0], form.points, form.is_rational ? form.weights : std::vector<double>(), knots});
}

/// Follows a loop's curves with arcs, and turns the loop so that the face is on its left.
gwn::TrimLoop trim_loop(const gwn::ParametricSurface& surface, const FreeTrim& trim) {
    const double size = sampled_bounds(surface, even_grid(surface, 4)).diagonal().norm();
    const Vec2 extent(surface.breaks[0].back() - surface.breaks[0].front(),
                      surface.breaks[1].back() - surface.breaks[1].front());
    gwn::TrimLoop loop;
    std::vector<std::pair<Vec2, Vec2>> ends;
    for (const FreeTrim::Piece& piece : trim.pieces) {
        const Spline spline = free_spline(piece.curve);
        const gwn::SurfaceCurve curve{surface.map, [&](double t) -> Vec2 { return spline.at(t).position.head<2>(); }};
        const auto [low, high] = std::minmax(piece.from, piece.to);
        const std::vector<double> breaks = knot_breaks(spline.degree, spline.knots, low, high);
        if (breaks.empty()) {
            throw Error("a trimming curve's range of parameters is outside its knots");
        }
        std::vector<double> cuts =
            gwn::arc_parameters({&curve, 1}, breaks, {trim_shares.arc * size, trim_shares.chord * size});
        if (piece.from > piece.to) {
            std::ranges::reverse(cuts);
        }
        for (std::size_t i = 0; i + 1 < cuts.size(); ++i) {
            loop.push_back({curve.uv(cuts[i]), curve.uv((cuts[i] + cuts[i + 1]) / 2)});
        }
        ends.emplace_back(curve.uv(cuts.front()), curve.uv(cuts.back()));
    }
    for (std::size_t i = 0; i < ends.size(); ++i) {
        if ((ends[i].second - ends[(i + 1) % ends.size()].first).cwiseQuotient(extent).norm() > widest_trim_gap) {
            throw Error("a trimming loop does not close");
        }
    }
    if (loop.size() < 3) {
        throw Error("a trimming loop encloses nothing");
    }
    return (signed_area(outline_of(loop)) < 0) == trim.is_hole ? loop : reversed(loop);
}

gwn::TrimLoop rectangle_loop(const Box2& box) {
    const std::array corners{box.min(), box.corner(Box2::BottomRight), box.max(), box.corner(Box2::TopLeft)};
    gwn::TrimLoop loop;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        loop.push_back({corners[i], (corners[i] + corners[(i + 1) % corners.size()]) / 2});
    }
    return loop;
}

}  // namespace

Polyline sample_free_curve(const FreeForm& form, double tolerance) {
    // Some programs give the range of all the knots, which is wider than the domain of an unclamped curve.
    Polyline points = sample_spline(free_spline(form), tolerance, form.range.min().x(), form.range.max().x());
    if (points.empty()) {
        throw Error("its range of parameters is outside its knots");
    }
    return points;
}

gwn::Nurbs free_surface(const FreeForm& form, const std::vector<FreeTrim>& trims) {
    const bool is_short = points_if_short(form, 0) * points_if_short(form, 1) == std::ssize(form.points);
    gwn::Nurbs nurbs = faultless(gwn::Nurbs{form.degrees,
                                            {knots_along(form, 0, is_short), knots_along(form, 1, is_short)},
                                            form.points,
                                            form.is_rational ? form.weights : std::vector<double>(),
                                            form.range});
    const gwn::ParametricSurface whole = nurbs.surface();
    if (!trims.empty() && trims.front().is_hole) {
        nurbs.trims.push_back(rectangle_loop({Vec2(whole.breaks[0].front(), whole.breaks[1].front()),
                                              Vec2(whole.breaks[0].back(), whole.breaks[1].back())}));
    }
    Box2 box;
    for (const FreeTrim& trim : trims) {
        nurbs.trims.push_back(trim_loop(whole, trim));
    }
    for (const gwn::TrimLoop& loop : nurbs.trims) {
        std::ranges::for_each(outline_of(loop), [&](const Vec2& uv) { box.extend(uv); });
    }
    if (!trims.empty()) {
        nurbs.range = nurbs.range.intersection(box);
    }
    if (nurbs.trims.size() == 1 &&
        signed_area(outline_of(nurbs.trims.front())) >= (1 - rectangle_slack) * box.volume()) {
        nurbs.trims.clear();
    }
    return faultless(std::move(nurbs));
}

}  // namespace soapwire
