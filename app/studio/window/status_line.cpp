#include "app/studio/window/status_line.h"

#include "app/studio/look/words.h"
#include "app/studio/panels/fields.h"
#include "app/studio/panels/plane_options.h"

namespace soapwire::studio {

StatusLine::StatusLine(Workspace& workspace)
    : workspace_(workspace),
      text_(make_label()),
      state_(make_label({}, "faint")),
      snaps_(make_snap_switches(workspace)) {
    setSizeGripEnabled(false);
    text_->setObjectName("status");
    state_->setObjectName("state");
    text_->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
    for (QLabel* label : {text_, state_}) {
        label->setWordWrap(false);
        label->setContentsMargins(6, 2, 6, 2);
    }
    addWidget(text_, 1);
    addPermanentWidget(snaps_);
    addPermanentWidget(state_);
    fading_.setSingleShot(true);
    connect(&fading_, &QTimer::timeout, this, [this] { set_hint(hint_); });
    connect(&workspace.document, &Document::refused, this,
            [this](const QString& cause) { report(sentence(cause), true); });
    connect(&workspace.engine, &Engine::shown, this, &StatusLine::show_state);
}

void StatusLine::set_hint(const QString& hint) {
    hint_ = hint;
    report(hint);
    fading_.stop();
}

void StatusLine::report(const QString& news, bool is_warning) {
    clearMessage();
    text_->setText(news);
    text_->setStyleSheet(is_warning ? "color: #ffb454" : "");
    fading_.start(is_warning ? 8000 : 3000);
}

void StatusLine::show_state() {
    const Preview& preview = workspace_.engine.preview();
    if (preview.stage < Preview::Stage::coarse) {
        state_->setText(preview.stage == Preview::Stage::curves ? tr("Finding loops and patches…") : tr("Sampling…"));
    } else if (const auto& voxels = preview.voxels) {
        state_->setText(
            tr("%1 voxels, volume %2")
                .arg(count_text(voxels->inside),
                     volume_text(voxels->inside * std::pow(voxels->grid.voxel_size, 3), preview.scene.unit)));
    } else if (preview.bounds.isEmpty()) {
        state_->clear();
    } else {
        const Vec3 sizes = preview.bounds.sizes();
        state_->setText(
            with_unit(QString("%1 × %2 × %3")
                          .arg(number_text(sizes.x(), 3), number_text(sizes.y(), 3), number_text(sizes.z(), 3)),
                      preview.scene.unit) +
            (preview.solid ? tr(", volume %1").arg(volume_text(preview.solid->volume, preview.scene.unit))
                           : QString()));
    }
}

}  // namespace soapwire::studio
