#include "app/studio/state/typed_numbers.h"

#include <QStringList>

#include "app/studio/look/words.h"
#include "modeling/io/text/text.h"

namespace soapwire::studio {

std::optional<double> typed_number(QString text, Unit unit) {
    text = text.trimmed();
    double factor = 1;
    for (std::size_t i = 1; i < unit_symbols.size() && unit != Unit::none; ++i) {
        if (const QString symbol = text_of(unit_symbols[i]); text.endsWith(symbol)) {
            text.chop(symbol.size());
            factor = unit_metres[i] / unit_metres[static_cast<std::size_t>(unit)];
            break;
        }
    }
    const std::optional<double> number = parse_number(text.trimmed().toStdString());
    return number && std::abs(*number) <= largest_number ? std::optional(*number * factor) : std::nullopt;
}

TypedNumbers::TypedNumbers(const QString& text, Unit unit) : is_relative(text.startsWith('@')) {
    const QStringList parts = text.mid(is_relative ? 1 : 0).split(',');
    for (const QString& part : parts) {
        const std::optional<double> number = typed_number(part, unit);
        if (!number || parts.size() > 3) {
            throw Error(
                fmt::format("expected one to three numbers with commas between, not \"{}\"", text.toStdString()));
        }
        values.push_back(*number);
    }
}

}  // namespace soapwire::studio
