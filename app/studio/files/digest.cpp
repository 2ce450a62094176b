#include "app/studio/files/digest.h"

#include <QCryptographicHash>
#include <QDateTime>
#include <QFileInfo>

namespace soapwire::studio {
namespace {

constexpr auto digest_algorithm = QCryptographicHash::Blake2b_256;

}  // namespace

QByteArray digest_of_contents(std::string_view contents) {
    return QCryptographicHash::hash(QByteArrayView(contents.data(), std::ssize(contents)), digest_algorithm).toHex();
}

QByteArray digest_of_file(const QString& path) {
    const QFileInfo about(path);
    if (!about.isFile()) {
        return {};
    }
    QFile file(path);
    if (QCryptographicHash hash(digest_algorithm); file.open(QIODevice::ReadOnly) && hash.addData(&file)) {
        return hash.result().toHex();
    }
    return QByteArray::number(about.size()) + " bytes at " +
           QByteArray::number(about.lastModified().toMSecsSinceEpoch());
}

}  // namespace soapwire::studio
