#include "tests/support/any_reader.h"

#include "modeling/io/curves/cycle.h"
#include "modeling/io/points/points.h"
#include "modeling/io/project/project.h"
#include "modeling/io/read.h"
#include "modeling/io/svg/svg.h"
#include "modeling/network/join.h"
#include "tests/support/shapes.h"

namespace soapwire::test {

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
