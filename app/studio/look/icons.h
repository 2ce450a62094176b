#pragma once

#include <QIcon>

namespace soapwire::studio {

/// Returns a scalable icon drawn from the group in icons.svg whose id is `name`.
QIcon icon(const QString& name);

}  // namespace soapwire::studio
