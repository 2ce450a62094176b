#include "app/studio/view/overlays.h"

#include <numbers>

#include "app/studio/look/sphere_picture.h"
#include "app/studio/look/words.h"
#include "app/studio/state/picking.h"
#include "app/studio/tools/marks.h"
#include "modeling/render/slice_picture.h"

namespace soapwire::studio {
namespace {

constexpr double marker_arm = 32;
constexpr double marker_dot = 9;
constexpr double edge_margin = 16;

struct MarkerEnd {
    int axis = 0;
    double sign = 1;
    QPointF place;
    double nearness = 0;
};

QPointF marker_centre(const Camera& camera) {
    constexpr double inset = edge_margin + marker_arm + marker_dot;
    return {camera.screen.width() - inset, inset};
}

/// Returns the six ends of the axis marker, sorted from back to front.
std::vector<MarkerEnd> marker_ends(const Camera& camera) {
    std::vector<MarkerEnd> ends;
    for (int i = 0; i < 6; ++i) {
        const double sign = i < 3 ? 1 : -1;
        const Vec3 seen = sign * camera.axes().row(i % 3);
        ends.push_back({i % 3, sign, marker_centre(camera) + marker_arm * QPointF(seen.x(), -seen.y()), seen.z()});
    }
    std::ranges::sort(ends, {}, &MarkerEnd::nearness);
    return ends;
}

void paint_axis_marker(QPainter& painter, const Camera& camera) {
    for (const MarkerEnd& end : marker_ends(camera)) {
        const QColor colour = colours::axis[end.axis];
        painter.setPen(QPen(faded(colour, end.sign > 0 ? 1 : 0.6), end.sign > 0 ? 2 : 1.2));
        painter.setBrush(end.sign > 0 ? colour : colour.darker(300));
        if (end.sign > 0) {
            painter.drawLine(marker_centre(camera), end.place);
        }
        painter.drawEllipse(end.place, marker_dot - 1 + end.sign / 2, marker_dot - 1 + end.sign / 2);
        painter.setPen(colours::field);
        painter.drawText(QRectF(end.place - QPointF(20, 20), QSizeF(40, 40)), Qt::AlignCenter,
                         end.sign > 0 ? QString(QChar("XYZ"[end.axis])) : QString());
    }
}

void paint_caption(QPainter& painter, const Workspace& workspace) {
    const Camera& camera = workspace.camera();
    const int axis = camera.facing_axis();
    QString name = camera.orthographic ? "Orthographic" : "Perspective";
    if (const double towards = camera.back()[axis]; std::abs(towards) > 0.9999) {
        const bool is_front = (towards > 0) == (axis != 1 || camera.up_axis == 1);
        name = QString(axis == camera.up_axis
                           ? (is_front ? "Top" : "Bottom")
                           : (axis == 0 ? (is_front ? "Right" : "Left") : (is_front ? "Front" : "Back"))) +
               " " + name.toLower();
    }
    QStringList lines{name};
    if (workspace.view().grid) {
        lines << "Grid " + with_unit(number_text(workspace.grid_step()), workspace.document.scene().unit);
    }
    painter.setPen(colours::faint_text);
    painter.drawText(QRectF(edge_margin, edge_margin - 4, 400, 100), lines.join('\n'));
    if (const std::string& why_no_voxels = workspace.engine.preview().why_no_voxels; !why_no_voxels.empty()) {
        painter.setPen(colours::selected);
        painter.drawText(QRectF(140, edge_margin - 4, camera.screen.width() - 280, 100),
                         Qt::AlignHCenter | Qt::TextWordWrap, "Nothing is solid: " + text_of(why_no_voxels));
    }
}

void paint_mirror(QPainter& painter, const Workspace& workspace) {
    const Node* shape = workspace.document.active_shape();
    if (shape == nullptr || !shape->source->sketch().symmetry) {
        return;
    }
    const Mirror& mirror = *shape->source->sketch().symmetry;
    const Box3 box = shape->source->sketch().network.curves.empty() ? Box3(-Vec3::Ones(), Vec3::Ones())
                                                                    : shape->source->sketch().network.bounds();
    const Vec3 reach = box.sizes() / 2 + Vec3::Constant(0.04 * box.diagonal().norm());
    Polyline outline;
    for (const auto& [u, v] : {std::pair(-1, -1), {1, -1}, {1, 1}, {-1, 1}, {-1, -1}}) {
        outline.emplace_back(box.center() + reach.cwiseProduct(u * Vec3::Unit((mirror.axis + 1) % 3) +
                                                               v * Vec3::Unit((mirror.axis + 2) % 3)));
        outline.back()[mirror.axis] = mirror.at;
    }
    paint_line(painter, Projector(workspace.camera(), workspace.document.scene().transform(shape->id)), outline,
               QPen(faded(colours::axis[mirror.axis], 0.7), 1.2, Qt::DashLine));
}

void paint_legend(QPainter& painter, const Slice& slice, const QSizeF& screen) {
    const Vec2 range = colour_range(slice);
    const ValueScale scale{range[0], range[1]};
    const QRectF card(edge_margin, screen.height() - edge_margin - 78, 290, 78);
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(colours::field, 0.85));
    painter.drawRoundedRect(card, 6, 6);
    const QRectF bar = card.adjusted(20, 32, -20, -32);
    QLinearGradient ramp(bar.topLeft(), bar.topRight());
    for (int i = 0; i <= 16; ++i) {
        ramp.setColorAt(i / 16.0, scale(std::lerp(scale.low, scale.high, i / 16.0)));
    }
    painter.fillRect(bar, ramp);
    painter.setPen(colours::text);
    painter.drawText(card.adjusted(20, 8, 0, 0),
                     QString("Winding number at %1 = %2").arg("xyz"[slice.axis]).arg(number_text(slice.at)));
    const double step = scale.high - scale.low > 3 ? std::ceil((scale.high - scale.low) / 6) : 0.5;
    for (auto tick = static_cast<int>(std::ceil(scale.low / step)); tick * step <= scale.high; ++tick) {
        const double x = bar.left() + bar.width() * (tick * step - scale.low) / (scale.high - scale.low);
        painter.drawLine(QPointF(x, tick * step == 0.5 ? bar.top() : bar.bottom()), QPointF(x, bar.bottom() + 4));
        painter.drawText(QRectF(x - 30, bar.bottom() + 6, 60, 20), Qt::AlignHCenter, number_text(tick * step));
    }
}

void paint_probe(QPainter& painter, const Probe& probe, const Camera& camera) {
    constexpr double radius = 52;
    const Projector project(camera);
    if (project.sees(probe.point)) {
        const QPointF centre = project(probe.point);
        painter.setOpacity(0.85);
        paint_sphere(painter, probe.sphere, camera.axes(), centre, radius);
        painter.setOpacity(1);
        paint_label(painter, centre + QPointF(radius - 4, -radius / 2), "w = " + value_text(probe.winding_number));
    }
}

}  // namespace

void paint_overlays(QPainter& painter, const Workspace& workspace, const std::optional<QPointF>& cursor) {
    const Preview& preview = workspace.engine.preview();
    paint_mirror(painter, workspace);
    const Projector project(workspace.camera());
    for (const Vec3& marker : workspace.view().markers) {
        if (workspace.view().markers.size() > 2) {
            painter.setPen(round_pen(colours::unused, 6));
            painter.drawPoint(project(marker));
        } else {
            paint_ring(painter, project(marker), 16, colours::selected);
        }
    }
    if (preview.probe) {
        paint_probe(painter, *preview.probe, workspace.camera());
    }
    if (preview.slice) {
        paint_legend(painter, *preview.slice, workspace.camera().screen);
        if (const std::optional<Vec3> point = cursor ? pick_slice(workspace, *cursor) : std::nullopt;
            point && !preview.probe) {
            paint_label(painter, *cursor, "w = " + value_text(preview.slice->value_near(*point)));
        }
    }
    paint_caption(painter, workspace);
    paint_axis_marker(painter, workspace.camera());
}

bool click_axis_marker(Workspace& workspace, const QPointF& place) {
    const std::vector<MarkerEnd> ends = marker_ends(workspace.camera());
    const auto end = std::find_if(ends.rbegin(), ends.rend(), [&](const MarkerEnd& each) {
        return QLineF(each.place, place).length() <= marker_dot;
    });
    if (end != ends.rend()) {
        // A click on the end in front turns to the one behind it.
        workspace.move_camera([&](Camera& camera) {
            look_from(camera, (end->nearness > 0.9999 ? -end->sign : end->sign) * Vec3::Unit(end->axis));
        });
    }
    return end != ends.rend();
}

void look_from(Camera& camera, const Vec3& direction) {
    camera.yaw = camera.pitch = 0;
    const Vec3 seen = camera.axes().transpose() * direction;
    camera.pitch = std::asin(seen.y());
    camera.yaw = std::abs(seen.y()) == 1 ? 0 : std::atan2(seen.x(), seen.z());
    camera.orthographic = true;
}

}  // namespace soapwire::studio
