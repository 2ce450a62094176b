#pragma once

#include <QString>
#include <optional>
#include <vector>

#include "modeling/common/units.h"

namespace soapwire::studio {

/// Reads a number. It may end in a unit, such as "2 cm", and is then converted to `unit`.
std::optional<double> typed_number(QString text, Unit unit);

/// What was typed into the view: numbers between commas, after an @ if they count from the last point.
struct TypedNumbers {
    std::vector<double> values;
    bool is_relative = false;

    /// Throws Error unless the text has one to three numbers.
    TypedNumbers(const QString& text, Unit unit);
};

}  // namespace soapwire::studio
