#pragma once

#include <QTreeWidget>

#include "app/studio/panels/sampling_field.h"
#include "app/studio/state/workspace.h"

namespace soapwire::studio {

/// The Inspect panel, which shows and sets the numbers of the voxel grid, the slice and the probed point.
class Inspector : public QWidget {
public:
    explicit Inspector(Workspace& workspace);

private:
    void refresh();
    void show_probe(const Probe* probe);

    Workspace& workspace_;
    SamplingField* sampling_;
    QLabel* voxels_ = make_label({}, "faint");
    QComboBox* slice_axis_;
    NumberField* slice_at_;
    VectorField* point_;
    QLabel* value_ = make_label();
    QWidget* sphere_;
    QTreeWidget* regions_ = new QTreeWidget;
};

}  // namespace soapwire::studio
