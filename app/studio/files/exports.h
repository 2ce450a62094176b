#pragma once

#include <QString>

#include "modeling/render/preview/previewer.h"
#include "modeling/surfacing/surface_mesh.h"

namespace soapwire::studio {

/// The scene and settings of one export. Each format reads only the settings that it needs.
struct ExportOrder {
    Scene scene;
    QString path;
    bool field = false;
    SlicePlane slice;
    int samples = default_samples;
    QString points;
    /// Receives the export's warnings, on the thread that writes the file.
    std::function<void(const Warnings&)> warn = [](const Warnings& /*warnings*/) {};
    /// The bounds of the solid in the preview, with its bulges. They serve only to tell the size of the output
    /// beforehand.
    Box3 shown_bounds{};
    /// The length that the longest side of a volume or a solid is scaled to, or 0.
    double fit = 0;
};

/// An entry in the Export dialog's list of formats.
struct ExportFormat {
    /// Flags for the settings of an ExportOrder that a format reads.
    enum Needs : unsigned { grid = 1, field = 2, slice = 4, samples = 8, points = 16, simplify = 32 };

    QString name;
    /// The file extension with its dot, or a slash for a folder.
    QString ending;
    unsigned needs = 0;
    /// Writes the output. The scene's loops must have been found already.
    std::function<void(const ExportOrder&, const Progress&)> write;
    /// Describes the size of the output in words. May throw std::invalid_argument if the grid is impossible.
    std::function<QString(const ExportOrder&)> size;
};

/// Lists every format that the command line writes, except projects.
const std::vector<ExportFormat>& export_formats();

/// The index in `export_formats` of the format that the ending of `path` asks for, in any letter case. Where several
/// share that ending, it is `chosen` or the one most like it. An unknown ending gives `chosen`.
int format_for_path(const QString& path, int chosen);

/// Writes an export. Computes from the scene and not from the preview, so the file equals the command line's.
void write_export(const ExportFormat& format, ExportOrder order, const Progress& progress);

}  // namespace soapwire::studio
