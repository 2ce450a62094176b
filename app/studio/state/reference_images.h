#pragma once

#include <QImage>

#include "modeling/scene/scene.h"

namespace soapwire::studio {

/// Reads a picture for a project to keep, at up to 2,048 pixels a side. Throws Error if the file is no picture.
ReferenceImage read_reference_image(const QString& path);

/// Decodes an image. The result is null if its data is damaged.
QImage picture_of(const ReferenceImage& image);

/// The map from the unit square onto an image whose height is `aspect` times its width. It is upright as seen from the
/// front, the right or the top.
Affine image_square(const ReferenceImage& image, double aspect, int up_axis);

}  // namespace soapwire::studio
