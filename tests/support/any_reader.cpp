#include "tests/support/any_reader.h"

#include "modeling/io/archives/zip_reader.h"
#include "modeling/io/archives/zip_writer.h"
#include "modeling/io/curves/cycle.h"
#include "modeling/io/points/points.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"
#include "modeling/io/svg/svg.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"

namespace soapwire::test {
namespace {

/// An entry of one of the archives in tests/fuzz/inputs.
struct SeedEntry {
    std::string archive;
    std::string name;
};

/// The entry that a file stands for, by its extension. A fuzzer that changed the archive itself would not get past its
/// checksums.
const std::map<std::string, SeedEntry>& seed_entries() {
    static const std::map<std::string, SeedEntry> entries{
        {".config", {"seed.3mf", "Metadata/Slic3r_PE_model.config"}},
        {".metadata", {"seed.tilt", "metadata.json"}},
        {".model", {"seed.3mf", "3D/3dmodel.model"}},
        {".prusa3", {"seed.3mf", "Metadata/PrusaSlicer3_project.json"}},
        {".rels", {"seed.3mf", "_rels/.rels"}},
        {".sketch", {"seed.tilt", "data.sketch"}}};
    return entries;
}

/// Copies a seed archive to beside `file`, with that file in place of one entry, and returns the copy's path.
std::filesystem::path packed_into(const std::filesystem::path& file, const SeedEntry& entry) {
    ArchiveEntries entries = unzip(read_bytes(kept_file("../fuzz/inputs/" + entry.archive)));
    entries[entry.name] = read_bytes(file);
    std::filesystem::path path = file.string() + extension(entry.archive);
    std::ofstream out(path, std::ios::binary);
    ZipWriter zip(out, 0);
    for (const auto& [name, contents] : entries) {
        zip.add(name, contents);
    }
    zip.finish();
    return path;
}

/// Parsing is what is tried, so the strokes are joined but not mended.
void read_shapes(const std::filesystem::path& file, Warnings& warnings) {
    ReadOptions options{0, 0.1};
    read_scene(file, options, &warnings);
    options.wireframe = true;
    parse_file(file, options);
}

}  // namespace

std::string read_or_refuse(const std::filesystem::path& file) {
    const std::string format = extension(file);
    Warnings warnings;
    try {
        if (format == ".cycle") {
            static const Network cube = join(unit_cube());
            read_cycle(file, cube);
        } else if (format == ".npy" || format == ".txt") {
            read_points(file);
        } else if (format == ".csv" || format == ".xyz") {
            read_points(file, format == ".csv" ? 2 : 3, warnings);
        } else if (is_svg(file)) {
            gwn::PlanarWinding(read_svg(file, warnings)).winding_number({1, 1});
        } else if (is_project(file)) {
            read_project(file);
        } else {
            read_shapes(seed_entries().contains(format) ? packed_into(file, seed_entries().at(format)) : file,
                        warnings);
        }
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

}  // namespace soapwire::test
