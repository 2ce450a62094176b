#include "app/studio/look/sphere_picture.h"

#include <map>

namespace soapwire::studio {
namespace {

constexpr int beyond_sphere = std::numeric_limits<int>::min();

/// Computes each pixel's distance to the nearest pixel with another count, by a two-pass chamfer distance transform.
Eigen::ArrayXXi room_around(const Eigen::ArrayXXi& counts) {
    const auto side = static_cast<int>(counts.rows());
    Eigen::ArrayXXi room = Eigen::ArrayXXi::Zero(side, side);
    room.block(1, 1, side - 2, side - 2) = side;
    for (const int step : {1, -1}) {
        for (int y = step > 0 ? 1 : side - 2; y > 0 && y < side - 1; y += step) {
            for (int x = step > 0 ? 1 : side - 2; x > 0 && x < side - 1; x += step) {
                for (const auto& [u, v] : {std::pair(x - step, y), std::pair(x, y - step)}) {
                    room(x, y) = std::min(room(x, y), counts(u, v) == counts(x, y) ? room(u, v) + 1 : 0);
                }
            }
        }
    }
    return room;
}

}  // namespace

QColor count_colour(int count) {
    constexpr std::array<QRgb, 6> by_count{0x9a4fb0, 0xd9605a, 0x46608f, 0xf0d060, 0x58c08c, 0x62c4e8};
    return {by_count[((count + 2) % 6 + 6) % 6]};
}

void paint_sphere(QPainter& painter, const gwn::SphereMap& sphere, const Eigen::Matrix3d& axes, const QPointF& centre,
                  double radius) {
    constexpr double samples_per_pixel = 2;
    const int side = static_cast<int>(2 * radius * samples_per_pixel);
    Eigen::ArrayXXi counts = Eigen::ArrayXXi::Constant(side, side, beyond_sphere);
    QImage image(side, side, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            const Vec2 flat((2 * x + 1.0) / side - 1, 1 - (2 * y + 1.0) / side);
            if (flat.squaredNorm() < 1) {
                const Vec3 seen(flat.x(), flat.y(), std::sqrt(1 - flat.squaredNorm()));
                const QColor colour = count_colour(counts(x, y) = sphere.count(axes * seen));
                const double light = 0.68 + 0.32 * seen.dot(Vec3(-0.36, 0.48, 0.8));
                image.setPixel(x, y, qRgb(colour.red() * light, colour.green() * light, colour.blue() * light));
            }
        }
    }
    const Eigen::ArrayXXi room = room_around(counts);
    std::map<int, std::pair<int, QPoint>> roomiest;
    for (int y = 0; y < side; ++y) {
        for (int x = 0; x < side; ++x) {
            if (counts(x, y) != beyond_sphere && room(x, y) > roomiest[counts(x, y)].first) {
                roomiest[counts(x, y)] = {room(x, y), {x, y}};
            }
        }
    }
    painter.save();
    painter.setRenderHints(QPainter::Antialiasing | QPainter::SmoothPixmapTransform);
    const QRectF area(centre - QPointF(radius, radius), 2 * QSizeF(radius, radius));
    painter.drawImage(area, image);
    painter.setBrush(Qt::NoBrush);
    painter.setPen(QPen(colours::field, 1.5));
    painter.drawEllipse(area);
    QFont font = painter.font();
    font.setBold(true);
    painter.setFont(font);
    for (const auto& [count, best] : roomiest) {
        if (best.first >= 4 * samples_per_pixel) {
            const QPointF place = area.topLeft() + QPointF(best.second) / samples_per_pixel;
            painter.setPen(qGray(count_colour(count).rgb()) > 140 ? colours::field : colours::text);
            painter.drawText(QRectF(place - QPointF(20, 20), QSizeF(40, 40)), Qt::AlignCenter, QString::number(count));
        }
    }
    painter.restore();
}

}  // namespace soapwire::studio
