#pragma once

#include "app/studio/panels/fields.h"
#include "modeling/scene/scene.h"

namespace soapwire::studio {

/// A field in which the user enters either a resolution or a voxel size.
class SamplingField : public QWidget {
public:
    SamplingField(const QString& name, const std::function<void(const Sampling&)>& entered);

    /// Shows `sampling`. The model's bounding box is needed to convert between a resolution and a voxel size.
    void show_value(const Sampling& sampling, const Box3& model);
    const Sampling& value() const { return sampling_; }

private:
    Sampling sampling_;
    Box3 model_;
    QComboBox* kind_;
    NumberField* number_;
};

/// Describes a grid, as in "128 × 40 × 61 voxels of size 0.01".
QString grid_text(const Grid& grid, Unit unit);

}  // namespace soapwire::studio
