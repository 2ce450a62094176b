#include "app/cad/nurbs_chart.h"

#include <BRepTools.hxx>
#include <BRep_Tool.hxx>
#include <GeomAdaptor_Curve.hxx>
#include <GeomAdaptor_Surface.hxx>
#include <GeomConvert.hxx>
#include <GeomConvert_ApproxSurface.hxx>
#include <Geom_BSplineCurve.hxx>
#include <Geom_BSplineSurface.hxx>
#include <Geom_BezierCurve.hxx>
#include <Geom_BezierSurface.hxx>
#include <Geom_RectangularTrimmedSurface.hxx>
#include <numbers>

#include "app/cad/points.h"
#include "modeling/common/messages.h"

namespace soapwire::cad {
namespace {

/// A chart reaches beyond its face by this share of each range, since trimming curves overshoot by their tolerance.
constexpr double chart_margin = 1e-3;

double unchanged(double t) {
    return t;
}

/// A curve as a spline, with the function from the curve's parameter to the spline's.
struct SplineChart {
    Spline spline;
    std::function<double(double)> parameter = unchanged;
};

SplineChart line_chart(const Vec3& origin, const Vec3& step, double from, double to) {
    const double margin = chart_margin * (to - from);
    return {Spline::bezier(1, {origin + (from - margin) * step, origin + (to + margin) * step},
                           {from - margin, to + margin})};
}

/// The arc `centre + first cos t + second sin t`, in equal rational quadratic pieces.
SplineChart arc_chart(const Vec3& centre, const Vec3& first, const Vec3& second, double from, double to) {
    const double start = from - chart_margin * (to - from);
    const double sweep = (1 + 2 * chart_margin) * (to - from);
    const int pieces = static_cast<int>(std::clamp(std::ceil(sweep / (0.6 * std::numbers::pi)), 1.0, 1e4));
    const double half = sweep / pieces / 2;
    std::vector<Vec3> points;
    std::vector<double> weights;
    std::vector<double> breaks;
    for (int i = 0; i <= 2 * pieces; ++i) {
        weights.push_back(i % 2 == 0 ? 1 : std::cos(half));
        points.emplace_back(centre + (first * std::cos(start + i * half) + second * std::sin(start + i * half)) /
                                         weights.back());
        if (i % 2 == 0) {
            breaks.push_back(i / 2.0);
        }
    }
    SplineChart chart{Spline::bezier(2, points, breaks), [=](double angle) {
                          const double piece = std::clamp(std::floor((angle - start) / (2 * half)), 0.0, pieces - 1.0);
                          return piece +
                                 (1 + std::tan((angle - start - (2 * piece + 1) * half) / 2) / std::tan(half / 2)) / 2;
                      }};
    chart.spline.weights = weights;
    return chart;
}

std::vector<double> to_vector(const TColStd_Array1OfReal& values) {
    return {values.begin(), values.end()};
}

std::optional<SplineChart> curve_chart(const Handle(Geom_Curve) & given, double from, double to) {
    const GeomAdaptor_Curve curve(given);
    if (curve.GetType() == GeomAbs_Line) {
        return line_chart(to_vec(curve.Line().Location()), to_vec(curve.Line().Direction()), from, to);
    }
    if (curve.GetType() == GeomAbs_Circle || curve.GetType() == GeomAbs_Ellipse) {
        const Vec3 centre =
            to_vec(curve.GetType() == GeomAbs_Circle ? curve.Circle().Location() : curve.Ellipse().Location());
        return arc_chart(centre, to_vec(curve.Value(0)) - centre, to_vec(curve.Value(std::numbers::pi / 2)) - centre,
                         from, to);
    }
    if (curve.GetType() != GeomAbs_BSplineCurve && curve.GetType() != GeomAbs_BezierCurve) {
        return {};
    }
    const Handle(Geom_BSplineCurve) own = GeomConvert::CurveToBSplineCurve(curve.Curve());
    if (own->IsPeriodic()) {
        own->Segment(from, std::min(to, from + own->Period()));
    }
    Spline spline{own->Degree(), {}, {}, to_vector(own->KnotSequence())};
    for (int i = 1; i <= own->NbPoles(); ++i) {
        spline.points.push_back(to_vec(own->Pole(i)));
        spline.weights.push_back(own->Weight(i));
    }
    return SplineChart{spline};
}

/// The tensor product of two curves, whose control points are `combine(point of u, point of v)`.
NurbsChart swept(const SplineChart& u, const SplineChart& v,
                 const std::function<Vec3(const Vec3&, const Vec3&)>& combine) {
    NurbsChart chart{{{u.spline.degree, v.spline.degree}, {u.spline.knots, v.spline.knots}, {}, {}},
                     {u.parameter, v.parameter}};
    const auto weight = [](const Spline& spline, std::size_t i) {
        return spline.weights.empty() ? 1 : spline.weights[i];
    };
    for (std::size_t j = 0; j < v.spline.points.size(); ++j) {
        for (std::size_t i = 0; i < u.spline.points.size(); ++i) {
            chart.nurbs.points.push_back(combine(u.spline.points[i], v.spline.points[j]));
            chart.nurbs.weights.push_back(weight(u.spline, i) * weight(v.spline, j));
        }
    }
    return chart;
}

/// The axis about which a surface turns anticlockwise as u grows, if it is one of revolution.
std::optional<gp_Ax1> turning_axis(const GeomAdaptor_Surface& surface) {
    const auto of = [](const gp_Ax3& frame) {
        return gp_Ax1(frame.Location(), frame.XDirection().Crossed(frame.YDirection()));
    };
    switch (surface.GetType()) {
        case GeomAbs_Cylinder:
            return of(surface.Cylinder().Position());
        case GeomAbs_Cone:
            return of(surface.Cone().Position());
        case GeomAbs_Sphere:
            return of(surface.Sphere().Position());
        case GeomAbs_Torus:
            return of(surface.Torus().Position());
        case GeomAbs_SurfaceOfRevolution:
            return surface.AxeOfRevolution();
        default:
            return {};
    }
}

NurbsChart bspline_chart(const Handle(Geom_BSplineSurface) & own, const Box2& range) {
    if (own->IsUPeriodic() || own->IsVPeriodic()) {
        const auto last = [&](int axis, bool is_periodic, double period) {
            return is_periodic ? std::min(range.max()[axis], range.min()[axis] + period) : range.max()[axis];
        };
        own->Segment(range.min().x(), last(0, own->IsUPeriodic(), own->UKnot(own->NbUKnots()) - own->UKnot(1)),
                     range.min().y(), last(1, own->IsVPeriodic(), own->VKnot(own->NbVKnots()) - own->VKnot(1)));
    }
    NurbsChart chart{
        {{own->UDegree(), own->VDegree()}, {to_vector(own->UKnotSequence()), to_vector(own->VKnotSequence())}, {}, {}},
        {unchanged, unchanged}};
    for (int j = 1; j <= own->NbVPoles(); ++j) {
        for (int i = 1; i <= own->NbUPoles(); ++i) {
            chart.nurbs.points.push_back(to_vec(own->Pole(i, j)));
            chart.nurbs.weights.push_back(own->Weight(i, j));
        }
    }
    return chart;
}

std::optional<NurbsChart> exact_chart(const Handle(Geom_Surface) & given, const Box2& range) {
    const GeomAdaptor_Surface surface(given);
    const GeomAbs_SurfaceType type = surface.GetType();
    const Vec2& low = range.min();
    const Vec2& high = range.max();
    if (type == GeomAbs_BSplineSurface || type == GeomAbs_BezierSurface) {
        return bspline_chart(GeomConvert::SurfaceToBSplineSurface(surface.Surface()), range);
    }
    if (type == GeomAbs_Plane || type == GeomAbs_SurfaceOfExtrusion) {
        const Vec3 along =
            to_vec(type == GeomAbs_Plane ? surface.Plane().Position().YDirection() : surface.Direction());
        if (const auto profile = curve_chart(surface.Surface()->VIso(0), low.x(), high.x())) {
            return swept(*profile, line_chart(Vec3::Zero(), along, low.y(), high.y()), std::plus<Vec3>());
        }
    } else if (const std::optional<gp_Ax1> axis = turning_axis(surface)) {
        const Vec3 origin = to_vec(axis->Location());
        const Vec3 up = to_vec(axis->Direction());
        const auto turned = [&](const Vec3& turn, const Vec3& point) -> Vec3 {
            const Vec3 foot = origin + up.dot(point - origin) * up;
            return foot + turn.x() * (point - foot) + turn.y() * up.cross(point - foot);
        };
        if (const auto profile = curve_chart(surface.Surface()->UIso(0), low.y(), high.y())) {
            return swept(arc_chart(Vec3::Zero(), Vec3::UnitX(), Vec3::UnitY(), low.x(), high.x()), *profile, turned);
        }
    }
    return {};
}

/// How far a chart is from its surface, at a few points.
double chart_error(const NurbsChart& chart, const Geom_Surface& surface, const Box2& range) {
    if (!chart.nurbs.fault().empty()) {
        return HUGE_VAL;
    }
    const gwn::SurfaceMap map = chart.nurbs.surface().map;
    double error = 0;
    for (const Vec2& share : {Vec2(0.1, 0.3), Vec2(0.9, 0.2), Vec2(0.4, 0.9), Vec2(0.6, 0.6)}) {
        const Vec2 uv = range.min() + share.cwiseProduct(range.sizes());
        error = std::max(error,
                         (map(chart.convert(uv.x(), uv.y())).position - to_vec(surface.Value(uv.x(), uv.y()))).norm());
    }
    return error;
}

NurbsChart approximate_chart(const Handle(Geom_Surface) & surface, const Box2& range, double tolerance) {
    constexpr int degree = 7;
    constexpr int most_pieces = 400;
    const Handle(Geom_Surface) part =
        new Geom_RectangularTrimmedSurface(surface, range.min().x(), range.max().x(), range.min().y(), range.max().y());
    const GeomConvert_ApproxSurface approximation(part, tolerance, GeomAbs_C1, GeomAbs_C1, degree, degree, most_pieces,
                                                  1);
    if (!approximation.HasResult()) {
        throw Error("its surface cannot be approximated");
    }
    NurbsChart chart = bspline_chart(approximation.Surface(), range);
    chart.error = approximation.MaxError();
    return chart;
}

}  // namespace

NurbsChart nurbs_chart(const TopoDS_Face& face, double tolerance) {
    TopLoc_Location place;
    const Handle(Geom_Surface) surface = BRep_Tool::Surface(face, place);
    Box2 range;
    BRepTools::UVBounds(face, range.min().x(), range.max().x(), range.min().y(), range.max().y());
    if (surface.IsNull() || !(range.sizes().minCoeff() > 1e-12 * range.max().cwiseAbs().maxCoeff() &&
                              range.sizes().maxCoeff() < Precision::Infinite() / 2)) {
        throw Error("it has no area, or no bounds");
    }
    std::optional<NurbsChart> exact = exact_chart(surface, range);
    NurbsChart chart = exact && chart_error(*exact, *surface, range) <= tolerance
                           ? std::move(*exact)
                           : approximate_chart(surface, range, tolerance);
    chart.nurbs.range = {chart.convert(range.min().x(), range.min().y()),
                         chart.convert(range.max().x(), range.max().y())};
    for (Vec3& point : chart.nurbs.points) {
        point = to_vec(gp_Pnt(point.x(), point.y(), point.z()).Transformed(place.Transformation()));
    }
    if (std::ranges::count(chart.nurbs.weights, 1.0) == std::ssize(chart.nurbs.weights)) {
        chart.nurbs.weights.clear();
    }
    if (const std::string cause = chart.nurbs.fault(); !cause.empty()) {
        throw Error(cause);
    }
    return chart;
}

}  // namespace soapwire::cad
