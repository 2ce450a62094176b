#include "app/studio/panels/welcome.h"

#include <QFileInfo>
#include <QFutureWatcher>
#include <QPainter>
#include <QPushButton>
#include <QToolButton>
#include <QtConcurrent/QtConcurrentRun>

#include "app/studio/look/colours.h"
#include "app/studio/look/icons.h"
#include "app/studio/panels/fields.h"
#include "app/studio/state/camera.h"
#include "modeling/io/project/project.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/scene/flattened_scene.h"

namespace soapwire::studio {
namespace {

constexpr QSize tile_picture(132, 96);
constexpr int tiles_across = 4;
constexpr int most_offered_recent = 5;

/// Returns the scene's curves, and for each parametric surface its trimming loops or some isoparametric lines.
std::vector<Polyline> thumbnail_lines(const Scene& scene) {
    constexpr int lines_across = 8;
    constexpr int line_points = 40;
    std::vector<Polyline> lines;
    std::ranges::transform(flatten(scene).network.curves, std::back_inserter(lines), &Curve::points);
    for (const Node* shape : scene.visible_shapes()) {
        const auto* const imported = std::get_if<ShapeSource::Imported>(&shape->source->geometry);
        for (const SurfaceDefinition& own :
             imported != nullptr ? (*imported)->surfaces() : std::vector<SurfaceDefinition>()) {
            const auto [map, breaks, trims] = own.surface();
            for (const gwn::TrimLoop& loop : trims) {
                lines.emplace_back();
                for (std::size_t i = 0; i <= loop.size(); ++i) {
                    lines.back().emplace_back(scene.transform(shape->id) * map(loop[i % loop.size()].start).position);
                }
            }
            for (int line = 0; trims.empty() && line < 2 * lines_across; ++line) {
                lines.emplace_back();
                for (int i = 0; i <= line_points; ++i) {
                    Vec2 share = Vec2::Constant(static_cast<double>(i) / line_points);
                    share[line % 2] = (line + 1.0) / (2 * lines_across);
                    const Vec2 uv(std::lerp(breaks[0].front(), breaks[0].back(), share.x()),
                                  std::lerp(breaks[1].front(), breaks[1].back(), share.y()));
                    lines.back().emplace_back(scene.transform(shape->id) * map(uv).position);
                }
            }
        }
    }
    return lines;
}

/// Draws a file's curves, the further ones fainter. Returns a null image if the file cannot be read.
QImage draw_thumbnail(const QString& path) {
    Scene scene;
    try {
        scene = read_scene(QFile::encodeName(path).toStdString());
    } catch (const Error&) {
        return {};
    }
    QImage image(3 * tile_picture, QImage::Format_ARGB32_Premultiplied);
    image.fill(Qt::transparent);
    Camera camera;
    camera.up_axis = scene.up_axis;
    camera.screen = image.size();
    camera.frame(scene.bounds());
    const Projector project(camera);
    const double size = scene.bounds().diagonal().norm();
    QPainter painter(&image);
    painter.setRenderHint(QPainter::Antialiasing);
    for (const Polyline& points : thumbnail_lines(scene)) {
        for (std::size_t i = 1; i < points.size(); ++i) {
            const double nearness = 0.6 + 1.8 * (camera.distance - project.depth(points[i])) / size;
            painter.setPen(QPen(faded(colours::front.lighter(130), std::clamp(nearness, 0.2, 1.0)), 3.2, Qt::SolidLine,
                                Qt::FlatCap));
            painter.drawLine(project(points[i - 1]), project(points[i]));
        }
    }
    return image;
}

}  // namespace

Welcome::Welcome(const QStringList& examples) : undrawn_(examples) {
    auto* logo = new QLabel;
    logo->setPixmap(icon("soapwire").pixmap(QSize(64, 64), devicePixelRatioF()));
    auto* title =
        new QLabel(tr("<span style='font-size: 22pt'>Soapwire</span><br><span style='color: #939ba6'>From a 3D sketch "
                      "to a solid</span>"));
    auto* start = new QPushButton(tr("New Sketch"));
    auto* browse = new QPushButton(tr("Open…"));
    start->setObjectName("welcome_new");
    start->setDefault(true);
    connect(start, &QPushButton::clicked, this, &Welcome::new_wanted);
    connect(browse, &QPushButton::clicked, this, &Welcome::browse_wanted);
    auto* head = new QHBoxLayout;
    head->addWidget(logo);
    head->addWidget(title, 1);
    head->addWidget(start);
    head->addWidget(browse);

    auto* tiles = new QGridLayout;
    for (int i = 0; i < examples.size(); ++i) {
        auto* tile = new QToolButton;
        tile->setObjectName(examples[i]);
        tile->setProperty("tile", true);
        tile->setText(QFileInfo(examples[i]).completeBaseName());
        tile->setIcon(icon("shape").pixmap(32));
        tile->setIconSize(tile_picture);
        tile->setToolButtonStyle(Qt::ToolButtonTextUnderIcon);
        connect(tile, &QToolButton::clicked, this, [this, path = examples[i]] { Q_EMIT file_wanted(path); });
        tiles->addWidget(tile, i / tiles_across, i % tiles_across);
    }
    auto* column = new QVBoxLayout;
    column->setSpacing(10);
    column->addStretch(2);
    column->addLayout(head);
    column->addWidget(make_label(tr("Examples"), "heading"));
    column->addLayout(tiles);
    column->addLayout(recent_);
    column->addWidget(make_label(
        tr("Or drop a sketch or a mesh here: OBJ, DXF, glTF, 3MF, STL, PLY, OFF, a VR sketch or a project."), "faint"));
    column->addStretch(3);
    recent_->setSpacing(0);
    auto* page = new QHBoxLayout(this);
    page->addStretch();
    page->addLayout(column);
    page->addStretch();
}

void Welcome::showEvent(QShowEvent* /*event*/) {
    for (const QString& path : std::exchange(undrawn_, {})) {
        auto* tile = findChild<QToolButton*>(path);
        auto* watcher = new QFutureWatcher<QImage>(tile);
        connect(watcher, &QFutureWatcherBase::finished, tile,
                [tile, watcher] { tile->setIcon(QPixmap::fromImage(watcher->result())); });
        watcher->setFuture(QtConcurrent::run(draw_thumbnail, path));
    }
}

void Welcome::show_recent(const QStringList& files) {
    while (const std::unique_ptr<QLayoutItem> item{recent_->takeAt(0)}) {
        item->widget()->deleteLater();
    }
    if (!files.empty()) {
        recent_->addWidget(make_label(tr("Recent"), "heading"));
    }
    for (const QString& path : files.mid(0, most_offered_recent)) {
        auto* link = new QPushButton(fontMetrics().elidedText(path, Qt::ElideMiddle, 560).replace("&", "&&"));
        link->setFlat(true);
        link->setCursor(Qt::PointingHandCursor);
        connect(link, &QPushButton::clicked, this, [this, path] { Q_EMIT file_wanted(path); });
        recent_->addWidget(link);
    }
}

}  // namespace soapwire::studio
