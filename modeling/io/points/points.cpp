#include "modeling/io/points/points.h"

#include <memory>

#include "modeling/io/points/point_table.h"
#include "modeling/io/volumes/npy.h"

namespace soapwire {

std::vector<Vec3> read_points(const std::filesystem::path& path) {
    Warnings warnings;
    return read_points(path, 3, warnings);
}

std::vector<Vec3> read_points(const std::filesystem::path& path, int dimensions, Warnings& warnings) {
    return extension(path) == ".npy" ? read_npy_points(path, dimensions) : read_point_table(path, dimensions, warnings);
}

PointFile::PointFile(const std::filesystem::path& path, int dimensions) {
    if (extension(path) == ".npy") {
        const NpyPoints array(path, dimensions);
        size = array.size();
        read = [array](std::size_t begin, std::size_t end) { return array.read(begin, end); };
        return;
    }
    const auto table = std::make_shared<const std::vector<Vec3>>(read_point_table(path, dimensions, warnings));
    size = table->size();
    read = [table](std::size_t begin, std::size_t end) {
        return std::vector(table->data() + begin, table->data() + end);
    };
}

void write_values(OutputFile& file, std::span<const double> values) {
    start_values(file, values.size());
    append_values(file, values);
}

void start_values(OutputFile& file, std::size_t count) {
    if (extension(file.path()) == ".npy") {
        write_npy_header(file.stream(), "<f8", {count});
    }
}

void append_values(OutputFile& file, std::span<const double> values) {
    if (extension(file.path()) == ".npy") {
        write_raw(file.stream(), values);
    } else {
        write_values_as_text(file.stream(), values);
    }
}

void write_values_as_text(std::ostream& out, std::span<const double> values) {
    for (const double value : values) {
        out << fmt::format("{}\n", value + 0.0);  // The sum turns -0 into 0.
    }
}

}  // namespace soapwire
