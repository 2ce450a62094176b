#pragma once

#include <QLocale>

#include "modeling/common/messages.h"

namespace soapwire::studio {

inline QString text_of(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// Capitalises the first letter. The library's messages start in lower case, so that they can follow a file's name.
inline QString sentence(QString text) {
    return text.isEmpty() ? text : text.front().toUpper() + text.mid(1);
}

/// Formats a number to `digits` significant digits, and never as a negative zero.
inline QString number_text(double value, int digits = 4) {
    return QString::number(value + 0.0, 'g', digits);
}

/// Formats a count with thousands separators.
inline QString count_text(std::int64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(count));
}

}  // namespace soapwire::studio
