#pragma once

#include <QString>

#include "modeling/render/preview/previewer.h"

namespace soapwire::studio {

/// All that an export may ask.
struct ExportOrder {
    Scene scene;
    QString path;
    bool field = false;
    SlicePlane slice;
    int samples = default_samples;
    QString points;
    /// Told what the user should know of the export, on the thread that writes it.
    std::function<void(const Warnings&)> warn = [](const Warnings& /*warnings*/) {};
};

struct ExportFormat {
    /// Which parts of the order it reads.
    enum Needs : unsigned { grid = 1, field = 2, slice = 4, samples = 8, points = 16 };

    QString name;
    /// With its dot, or a slash for a folder.
    QString ending;
    unsigned needs = 0;
    /// Writes the output, from a scene that is settled.
    std::function<void(const ExportOrder&, const Progress&)> write;
    /// How large it will be, in words. May throw std::invalid_argument, for a grid that cannot be.
    std::function<QString(const ExportOrder&)> size;
};

/// Every format that the command line writes, but projects.
const std::vector<ExportFormat>& export_formats();

/// The index in `export_formats` of the format that the ending of `path` asks for, in any letter case. Where several
/// share that ending, it is `chosen` or the one most like it. An unknown ending gives `chosen`.
int format_for_path(const QString& path, int chosen);

/// It starts from the scene alone, as the command line does, and so gives the same file.
void write_export(const ExportFormat& format, ExportOrder order, const Progress& progress);

}  // namespace soapwire::studio
