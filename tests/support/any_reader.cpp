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

/// Copies a seed archive to beside `file`, with that file in place of one entry, and returns the copy's path. A fuzzer
/// that changed the archive itself would not get past its checksums.
std::filesystem::path packed_into(const std::filesystem::path& file, const std::string& seed,
                                  const std::string& entry) {
    ArchiveEntries entries = unzip(read_bytes(kept_file("../fuzz/inputs/" + seed)));
    entries[entry] = read_bytes(file);
    std::filesystem::path path = file.string() + extension(seed);
    std::ofstream out(path, std::ios::binary);
    ZipWriter zip(out, 0);
    for (const auto& [name, contents] : entries) {
        zip.add(name, contents);
    }
    zip.finish();
    return path;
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
        } else if (is_svg(file)) {
            gwn::PlanarWinding(read_svg(file, warnings)).winding_number({1, 1});
        } else if (format == ".model") {
            read_source(packed_into(file, "seed.3mf", "3D/3dmodel.model"), {}, warnings);
        } else if (format == ".sketch") {
            read_source(packed_into(file, "seed.tilt", "data.sketch"), {0, 0.1}, warnings);
        } else if (is_project(file)) {
            read_project(file);
        } else {
            // Parsing is what is tried, so the strokes are joined but not mended.
            read_source(file, {0, 0.1}, warnings);
        }
    } catch (const Error& error) {
        return error.what();
    }
    return "";
}

}  // namespace soapwire::test
