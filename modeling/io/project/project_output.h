#pragma once

#include "modeling/io/files.h"
#include "modeling/scene/scene.h"

namespace soapwire {

/// A project on its way into a file. Every project is saved through this class. A project cannot be made again as an
/// export can, so its contents are forced onto the disk before they replace an earlier file.
class ProjectOutput {
public:
    /// Throws Error if the file cannot be created. Construct the output before any long work, to fail early.
    explicit ProjectOutput(std::filesystem::path path) : file_(std::move(path)) {}

    /// Writes the scene as it is, and returns the file's contents. Call it once. Throws Error if writing fails.
    std::string write(const Scene& scene);
    /// Gives the written file its name, replacing any earlier file.
    void commit() { file_.commit(); }

private:
    OutputFile file_;
};

}  // namespace soapwire
