#include "app/studio/panels/inspector.h"

#include <QHeaderView>
#include <numbers>

#include "app/studio/look/sphere_picture.h"
#include "app/studio/look/words.h"
#include "app/studio/tools/marks.h"

namespace soapwire::studio {
namespace {

constexpr std::size_t most_listed_regions = 50;

/// A widget that shows the near and far halves of the probe's sphere side by side.
class SphereHalves : public QWidget {
public:
    explicit SphereHalves(const Workspace& workspace) : workspace_(workspace) { setFixedHeight(140); }

protected:
    void paintEvent(QPaintEvent* /*event*/) override {
        const auto& probe = workspace_.engine.preview().probe;
        QPainter painter(this);
        const double radius = std::min(width() / 4.0 - 6, height() / 2.0 - 12);
        for (int half = 0; probe && half < 2; ++half) {
            const double turn = half == 0 ? 1 : -1;
            const QPointF centre(width() * (0.25 + 0.5 * half), radius + 2);
            paint_sphere(painter, probe->sphere, workspace_.camera().axes() * Vec3(turn, 1, turn).asDiagonal(), centre,
                         radius);
            painter.setPen(colours::faint_text);
            painter.drawText(QRectF(centre.x() - 60, 2 * radius + 5, 120, 20), Qt::AlignHCenter,
                             half == 0 ? tr("Near side") : tr("Far side"));
        }
    }

private:
    const Workspace& workspace_;
};

}  // namespace

Inspector::Inspector(Workspace& workspace) : workspace_(workspace), sphere_(new SphereHalves(workspace)) {
    sampling_ = new SamplingField("sampling", [this](const Sampling& sampling) {
        workspace_.document.edit(tr("Change Voxels"), [&](Scene scene) {
            scene.sampling = sampling;
            return scene;
        });
    });
    slice_axis_ = make_choice("slice_axis", {tr("Off"), tr("X at"), tr("Y at"), tr("Z at")}, [this](int choice) {
        workspace_.change_view([&](ViewSettings& view) {
            view.slice = choice > 0 ? std::optional(workspace_.middle_slice(choice - 1)) : std::nullopt;
        });
    });
    slice_at_ = new NumberField("slice_at", [this](double at) {
        workspace_.change_view([&](ViewSettings& view) { view.slice = {view.slice.value_or(SlicePlane()).axis, at}; });
    });
    point_ = new VectorField("probe", [this](const Vec3& point) {
        workspace_.change_view([&](ViewSettings& view) { view.probe = point; });
    });
    slice_at_->as_length();
    point_->as_length();
    regions_->setObjectName("regions");
    regions_->setHeaderLabels({tr("Count"), tr("Share of the sphere")});
    regions_->setRootIsDecorated(false);
    regions_->setSelectionMode(QAbstractItemView::NoSelection);
    regions_->header()->resizeSection(0, 80);
    voxels_->setObjectName("voxel_figures");
    value_->setObjectName("probe_value");

    auto* column = new QVBoxLayout(this);
    column->setSpacing(5);
    for (QWidget* part :
         std::initializer_list<QWidget*>{make_label(tr("Voxels"), "heading"), sampling_, voxels_,
                                         make_label(tr("Slice"), "heading"), make_row({slice_axis_, slice_at_}),
                                         make_label(tr("Point"), "heading"), point_, value_, sphere_, regions_}) {
        column->addWidget(part);
    }
    column->addStretch();
    connect(&workspace.engine, &Engine::shown, this, &Inspector::refresh);
    connect(&workspace, &Workspace::camera_moved, sphere_, [this] { sphere_->update(); });
    refresh();
}

void Inspector::refresh() {
    const Preview& preview = workspace_.engine.preview();
    const ViewSettings& view = workspace_.view();
    sampling_->show_value(preview.scene.sampling, preview.bounds);
    if (const auto& voxels = preview.voxels) {
        voxels_->setText(
            tr("Shown: %1.\n%2 inside, volume %3")
                .arg(grid_text(voxels->grid, preview.scene.unit), count_text(voxels->inside),
                     volume_text(voxels->inside * std::pow(voxels->grid.voxel_size, 3), preview.scene.unit)));
    } else {
        voxels_->setText(view.shading == Shading::voxels ? QString() : tr("View > Voxels shows them."));
    }
    slice_axis_->setCurrentIndex(view.slice ? view.slice->axis + 1 : 0);
    slice_at_->setEnabled(view.slice.has_value());
    slice_at_->show_value(view.slice.value_or(SlicePlane()).at);
    point_->show_value(view.probe.value_or(Vec3::Zero()));
    show_probe(preview.probe.get());
}

void Inspector::show_probe(const Probe* probe) {
    sphere_->setVisible(probe != nullptr);
    regions_->setVisible(probe != nullptr);
    regions_->clear();
    if (probe == nullptr) {
        value_->setText(tr("Enter a point, or place one with the Probe tool."));
        return;
    }
    const Preview& preview = workspace_.engine.preview();
    std::vector<gwn::Region> regions = probe->sphere.regions();
    QString text = tr("Winding number %1: %2")
                       .arg(value_text(probe->winding_number),
                            gwn::is_inside(probe->winding_number) ? tr("inside") : tr("outside"));
    if (preview.render_meshes.size() > 1) {
        text += tr("\nOf %1 alone, below: %2")
                    .arg(text_of(preview.scene.find(probe->shape)->name), value_text(mean_count(regions)));
    }
    value_->setText(text);
    std::ranges::sort(regions, std::greater(), &gwn::Region::area);
    for (std::size_t i = 0; i < std::min(regions.size(), most_listed_regions); ++i) {
        auto* row = new QTreeWidgetItem(
            regions_, {QString::number(regions[i].count),
                       QString("%1%").arg(25 * std::abs(regions[i].area) / std::numbers::pi, 0, 'f', 2)});
        row->setData(0, Qt::DecorationRole, count_colour(regions[i].count));
    }
    if (regions.size() > most_listed_regions) {
        regions_->addTopLevelItem(
            new QTreeWidgetItem({QString(), tr("and %1 smaller").arg(regions.size() - most_listed_regions)}));
    }
    regions_->setFixedHeight(regions_->header()->sizeHint().height() +
                             std::min(regions_->topLevelItemCount(), 6) * regions_->sizeHintForRow(0) + 2);
    sphere_->update();
}

}  // namespace soapwire::studio
