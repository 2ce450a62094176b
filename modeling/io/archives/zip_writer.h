#pragma once

#include <functional>
#include <ostream>
#include <string>

namespace soapwire {

/// Writes a ZIP archive as its contents are produced, so that none of them is held in memory, as libzip would need.
/// Entries have a fixed date, so equal contents give equal bytes.
class ZipWriter {
public:
    /// Appends bytes to the entry that is being written.
    using Append = std::function<void(std::string_view)>;

    /// `out` must be empty and able to seek. `level` is zlib's: from 0, for no compression, to 9.
    ZipWriter(std::ostream& out, int level) : out_(out), level_(level) {}

    /// Adds an entry with all that `produce` appends. Throws std::length_error if it or the archive passes 4 GB.
    void add(const std::string& name, const std::function<void(const Append&)>& produce);
    void add(const std::string& name, std::string_view contents);
    /// Writes the central directory, which ends the archive.
    void finish();

private:
    std::ostream& out_;
    int level_;
    std::string directory_;
    std::size_t entries_ = 0;
};

}  // namespace soapwire
