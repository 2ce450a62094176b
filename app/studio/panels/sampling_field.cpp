#include "app/studio/panels/sampling_field.h"

#include "app/studio/look/words.h"

namespace soapwire::studio {

SamplingField::SamplingField(const QString& name, const std::function<void(const Sampling&)>& entered) {
    const auto enter = [this, entered](double number) {
        sampling_.voxel_size.reset();
        if (kind_->currentIndex() == 1) {
            sampling_.voxel_size = number;
        } else {
            sampling_.resolution = static_cast<int>(std::clamp<double>(std::round(number), 1, Grid::max_side));
        }
        show_value(sampling_, model_);
        entered(Sampling(sampling_));
    };
    kind_ = make_choice(name + "_kind", {tr("Resolution"), tr("Voxel size")}, [this, enter](int kind) {
        const Box3 box = sampling_.bounds.value_or(model_);
        if ((kind == 1) != sampling_.voxel_size.has_value()) {
            enter((box.isEmpty() ? 1 : box.sizes().maxCoeff()) / number_->value());
        }
    });
    kind_->setToolTip(tr("Voxels along the longest side, or the edge of one"));
    number_ = new NumberField(name, enter, 1e-30);
    make_form(this)->addRow(make_row({kind_, number_}));
}

void SamplingField::show_value(const Sampling& sampling, const Box3& model) {
    sampling_ = sampling;
    model_ = model;
    kind_->setCurrentIndex(sampling.voxel_size ? 1 : 0);
    number_->set_is_length(sampling.voxel_size.has_value());
    number_->show_value(sampling.voxel_size.value_or(sampling.resolution));
}

QString grid_text(const Grid& grid, Unit unit) {
    return QObject::tr("%1 × %2 × %3 voxels of size %4")
        .arg(grid.shape[0])
        .arg(grid.shape[1])
        .arg(grid.shape[2])
        .arg(with_unit(number_text(grid.voxel_size), unit));
}

}  // namespace soapwire::studio
