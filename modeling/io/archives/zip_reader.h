#pragma once

#include <map>
#include <string>

#include "modeling/io/files.h"

namespace soapwire {

/// Limits on a ZIP archive, because a small one can unpack to any size.
inline constexpr std::size_t most_archive_entries = 10'000;
inline constexpr std::uintmax_t largest_unpacked = largest_input;

/// The contents of an archive's entries by their names. A name is only a key, and is never used as a path.
using ArchiveEntries = std::map<std::string, std::string>;

/// Unpacks a ZIP archive in memory, with libzip. Throws Error, without the file's name, if the archive is damaged or
/// encrypted, has a name twice, or passes a limit.
ArchiveEntries unzip(std::string_view bytes);

}  // namespace soapwire
