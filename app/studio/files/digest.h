#pragma once

#include <QString>
#include <string_view>

// A digest is a hash of a file's contents. It tells whether a file has changed, which its size and time do not: an edit
// can keep both, and a backup or a checkout gives the same contents a new time.
namespace soapwire::studio {

QByteArray digest_of_contents(std::string_view contents);

/// Returns an empty digest if there is no regular file at `path`. A file that cannot be read is told by its size and
/// time, and differs from every file that can.
QByteArray digest_of_file(const QString& path);

}  // namespace soapwire::studio
