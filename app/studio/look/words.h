#pragma once

#include <QLocale>
#include <cmath>

#include "modeling/common/messages.h"
#include "modeling/common/units.h"

namespace soapwire::studio {

inline QString text_of(std::string_view utf8) {
    return QString::fromUtf8(utf8.data(), static_cast<qsizetype>(utf8.size()));
}

/// Capitalises the first letter. The library's messages start in lower case, so that they can follow a file's name.
inline QString sentence(QString text) {
    return text.isEmpty() ? text : text.front().toUpper() + text.mid(1);
}

/// Formats a number to `digits` significant digits, or with all those before the point. It is never a negative zero.
inline QString number_text(double value, int digits = 4) {
    const bool is_large = std::abs(value) >= std::pow(10, digits) - 0.5 && std::abs(value) < 1e15;
    return is_large ? QString::number(value, 'f', 0) : QString::number(value + 0.0, 'g', digits);
}

/// Puts a unit's symbol after a text, if there is a unit.
inline QString with_unit(const QString& text, Unit unit, const QString& power = {}) {
    return unit == Unit::none ? text : text + ' ' + text_of(symbol_of(unit)) + power;
}

/// Formats a count with thousands separators.
inline QString count_text(std::int64_t count) {
    return QLocale(QLocale::English).toString(static_cast<qlonglong>(count));
}

/// Formats a volume, as in "22,429 mm³".
inline QString volume_text(double volume, Unit unit) {
    return with_unit(volume >= 1e3 && volume < 1e15 ? count_text(std::llround(volume)) : number_text(volume), unit,
                     "³");
}

}  // namespace soapwire::studio
