#pragma once

#include "modeling/io/archives/zip_reader.h"

namespace soapwire {

/// The parts of a 3MF file, which is a ZIP archive that follows the Open Packaging Conventions.
class ThreeMfPackage {
public:
    /// The name of a part in the archive, and its contents.
    using Part = ArchiveEntries::value_type;

    /// Throws Error if the archive is damaged, or holds no model.
    explicit ThreeMfPackage(std::string_view bytes);
    ThreeMfPackage(const ThreeMfPackage&) = delete;
    ThreeMfPackage& operator=(const ThreeMfPackage&) = delete;

    /// Returns the part at a path from the package's root, or null. Letter case and percent escapes make no difference.
    const Part* find(std::string_view path) const;
    /// Like `find`, but throws Error unless there is such a part and it is a model.
    const Part& model(std::string_view path) const;
    /// The model that holds the build. No other relationship is followed, so a missing thumbnail does no harm.
    const Part& root_model() const;

private:
    ArchiveEntries entries_;
    std::map<std::string, const Part*> by_canonical_name_;
};

}  // namespace soapwire
