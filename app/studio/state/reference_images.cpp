#include "app/studio/state/reference_images.h"

#include <QBuffer>
#include <QFileInfo>
#include <QImageReader>

namespace soapwire::studio {
namespace {

constexpr int largest_image_side = 2048;

QImage within_limit(const QImage& picture) {
    return std::max(picture.width(), picture.height()) > largest_image_side
               ? picture.scaled(largest_image_side, largest_image_side, Qt::KeepAspectRatio, Qt::SmoothTransformation)
               : picture;
}

}  // namespace

ReferenceImage read_reference_image(const QString& path) {
    QImageReader reader(path);
    reader.setAutoTransform(true);
    const QImage picture = within_limit(reader.read());
    QBuffer file;
    if (picture.isNull() ||
        !picture.save(&file, picture.hasAlphaChannel() ? "PNG" : "JPEG", picture.hasAlphaChannel() ? -1 : 90)) {
        throw Error(fmt::format("{}: {}", path.toStdString(), reader.errorString().toLower().toStdString()));
    }
    return {QFileInfo(path).completeBaseName().toStdString(),
            std::make_shared<const std::string>(file.data().toBase64().toStdString())};
}

QImage picture_of(const ReferenceImage& image) {
    const QByteArray bytes = QByteArray::fromBase64(QByteArray::fromStdString(*image.data));
    return within_limit(QImage::fromData(bytes, bytes.startsWith("\x89PNG") ? "PNG" : "JPEG"));
}

Affine image_square(const ReferenceImage& image, double aspect, int up_axis) {
    const Vec3 away = Vec3::Unit(up_axis).cross(Vec3::UnitX());
    const Vec3 right = image.axis == 0 ? away : Vec3::UnitX();
    const Vec3 up = image.axis == up_axis ? away : Vec3::Unit(up_axis);
    Affine square = Affine::Identity();
    square.linear() << image.width * right, aspect * image.width * up, image.width * right.cross(up);
    square.translation() = image.centre - square.linear() * Vec3(0.5, 0.5, 0);
    return square;
}

}  // namespace soapwire::studio
