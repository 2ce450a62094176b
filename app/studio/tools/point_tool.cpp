#include "app/studio/tools/point_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"

namespace soapwire::studio {

QString PointTool::hint() const {
    const QString open_ended =
        QObject::tr("Click each point, or type = and x,y. Enter ends, Backspace takes one back.");
    return std::array{open_ended, open_ended,
                      QObject::tr("Click a corner, or type = and x,y. Then click the other, or type width,height."),
                      QObject::tr("Click the centre, or type = and x,y. Then click the rim, or type the radius."),
                      QObject::tr("Click both ends, and then a point between or type the radius.")}[index(figure_)];
}

QString PointTool::prompt() const {
    if (points.empty()) {
        return QObject::tr("Point (x,y or x,y,z)");
    }
    if (points.size() + 1 != needed_points()) {
        return QObject::tr("Length, point, or @ and step");
    }
    return figure_ == Figure::rectangle ? QObject::tr("Width,height") : QObject::tr("Radius");
}

std::size_t PointTool::needed_points() const {
    return std::array<std::size_t, 5>{0, 0, 2, 2, 3}[index(figure_)];
}

CurveSet PointTool::figure_of(const Polyline& given) const {
    CurveSet curves;
    Polyline corners = given;
    const auto [first, second] = plane_axes();
    const bool is_whole = given.size() >= std::max<std::size_t>(2, needed_points());
    if (is_whole && figure_ == Figure::rectangle) {
        const Vec3 width = (given[1] - given[0]).dot(first) * first;
        const Vec3 height = (given[1] - given[0]).dot(second) * second;
        if (std::min(width.norm(), height.norm()) <= 1e-6 * (width + height).norm()) {
            throw Error("a rectangle needs a width and a height");
        }
        corners = {given[0], given[0] + width, given[0] + width + height, given[0] + height, given[0]};
    } else if (is_whole && figure_ != Figure::lines) {
        const double radius = (given[1] - given[0]).norm();
        curves.add(figure_ == Figure::circle
                       ? CurveDefinition::circle(given[0], radius * first, radius * second)
                       : (figure_ == Figure::arc
                              ? CurveDefinition{CurveDefinition::Kind::arc, {given[0], given[2], given[1]}}
                              : CurveDefinition{CurveDefinition::Kind::spline, given}));
        return curves;
    }
    for (std::size_t i = 1; i < corners.size(); ++i) {
        curves.strokes.push_back({corners[i - 1], corners[i]});
    }
    return curves;
}

void PointTool::add_point(const Vec3& point) {
    points.push_back(point);
    if (points.size() == needed_points() || (points.size() > 3 && points.front() == points.back())) {
        finish();
    }
    Q_EMIT workspace.view_changed();
}

void PointTool::click(const Pointer& pointer) {
    aim = snap(pointer);
    if (aim && (points.empty() || (aim->point - points.back()).norm() >= 2 * camera.pixel_size(aim->point))) {
        add_point(Vec3(aim->point));
    }
}

// A figure of a few points may also be begun with one drag.
void PointTool::drag(const Pointer& pointer) {
    if (const std::optional<Aim> start = std::exchange(pressed_, std::nullopt);
        start && points.empty() && needed_points() > 0) {
        add_point(start->point);
    }
    hover(pointer);
}

void PointTool::take(const TypedNumbers& typed) {
    TypedNumbers own = typed;
    const bool is_last = points.size() + 1 == needed_points();
    if (figure_ == Figure::rectangle && is_last) {
        own.is_relative = true;
        own.values.resize(std::max<std::size_t>(own.values.size(), 2), own.values.front());
    }
    Vec3 point = typed_point(own);
    if (figure_ == Figure::arc && is_last && own.values.size() == 1) {
        const Vec3 half = (points[1] - points[0]) / 2;
        const Vec3 aside = plane().normal().cross(half).normalized();
        const double radius = own.values.front();
        if (radius < half.norm() * (1 - tie)) {
            throw Error(fmt::format("the radius must be at least {:.6g}, half the way between the ends", half.norm()));
        }
        const double bulge = radius - std::sqrt(std::max(0.0, radius * radius - half.squaredNorm()));
        point = points[0] + half + (aim && (aim->point - points[0]).dot(aside) < 0 ? -bulge : bulge) * aside;
    }
    if (!points.empty() && point == points.back()) {
        throw Error("that is the last point again");
    }
    Polyline ahead = points;
    ahead.push_back(point);
    const Box3 box = figure_of(ahead).bounds().extend(point);
    add_point(point);
    workspace.reveal(box);
}

bool PointTool::double_click(const Pointer& /*pointer*/) {
    if (needed_points() == 0) {
        finish();
    }
    return needed_points() == 0;
}

bool PointTool::key(int key) {
    if (points.empty()) {
        return false;
    }
    if (key == Qt::Key_Backspace) {
        points.pop_back();
    } else if (key == Qt::Key_Return || key == Qt::Key_Enter) {
        finish();
    } else {
        return false;
    }
    return true;
}

void PointTool::finish() {
    if (points.size() < std::max<std::size_t>(2, needed_points())) {
        cancel();
        return;
    }
    add(std::array{QObject::tr("Draw Lines"), QObject::tr("Draw Curve"), QObject::tr("Draw Rectangle"),
                   QObject::tr("Draw Circle"), QObject::tr("Draw Arc")}[index(figure_)],
        [this] { return figure_of(points); });
}

void PointTool::paint(QPainter& painter) const {
    Polyline ahead = points;
    if (aim && !points.empty() && (aim->point - points.back()).norm() > camera.pixel_size(aim->point)) {
        ahead.push_back(aim->point);
    }
    try {
        std::ranges::for_each(figure_of(ahead).strokes, [&](const Polyline& stroke) { paint_stroke(painter, stroke); });
    } catch (const Error&) {
        paint_stroke(painter, ahead);
    }
    for (const Vec3& point : points) {
        paint_dot(painter, Projector(camera)(point), 3.5, colours::selected);
    }
    DrawingTool::paint(painter);
}

}  // namespace soapwire::studio
