#include "app/studio/tools/point_tool.h"

#include "app/studio/look/colours.h"
#include "app/studio/tools/marks.h"
#include "modeling/scene/edit/strokes.h"

namespace soapwire::studio {

QString PointTool::hint() const {
    return QObject::tr(
        "Click each point. Enter or a double click ends, the first point closes, Backspace takes one back.");
}

void PointTool::click(const Pointer& pointer) {
    aim = snap(pointer);
    if (!aim || (!points.empty() && (aim->point - points.back()).norm() < 2 * camera.pixel_size(aim->point))) {
        return;
    }
    points.push_back(aim->point);
    if (points.size() > 3 && points.front() == points.back()) {
        finish();
    }
    Q_EMIT workspace.view_changed();
}

bool PointTool::double_click(const Pointer& /*pointer*/) {
    finish();
    return true;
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
    if (points.size() < 2) {
        cancel();
    } else if (smooth_) {
        add(QObject::tr("Draw Curve"), {curve_through(points)});
    } else {
        std::vector<Polyline> lines;
        for (std::size_t i = 1; i < points.size(); ++i) {
            lines.push_back({points[i - 1], points[i]});
        }
        add(QObject::tr("Draw Lines"), std::move(lines));
    }
}

void PointTool::paint(QPainter& painter) const {
    Polyline ahead = points;
    if (aim && !points.empty() && (aim->point - points.back()).norm() > camera.pixel_size(aim->point)) {
        ahead.push_back(aim->point);
    }
    paint_stroke(painter, smooth_ ? curve_through(ahead) : ahead);
    for (const Vec3& point : points) {
        paint_dot(painter, Projector(camera)(point), 3.5, colours::selected);
    }
    DrawingTool::paint(painter);
}

}  // namespace soapwire::studio
