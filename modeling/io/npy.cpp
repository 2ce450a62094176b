#include "modeling/io/npy.h"

#include <fmt/format.h>

#include <algorithm>
#include <cstring>
#include <map>

#include "modeling/io/files.h"
#include "modeling/io/text.h"

namespace soapwire {
namespace {

constexpr std::string_view npy_magic = "\x93NUMPY";

template <class Value>
double load_as_double(const char* bytes) {
    Value value{};
    std::memcpy(&value, bytes, sizeof(Value));
    return static_cast<double>(value);
}

/// What stands between `open` and `close` after a key of the header, which is a Python dictionary.
std::string_view header_field(std::string_view header, std::string_view key, std::string_view open,
                              std::string_view close) {
    const std::size_t colon = header.find(':', header.find(key));
    const std::size_t begin = header.find_first_of(open, colon);
    if (begin == std::string_view::npos) {
        return {};
    }
    return header.substr(begin + 1, header.find_first_of(close, begin + 1) - begin - 1);
}

}  // namespace

void write_npy_header(std::ostream& out, std::string_view type, const std::vector<std::size_t>& shape) {
    std::string header = fmt::format("{{'descr': '{}', 'fortran_order': False, 'shape': ({}{}), }}", type,
                                     fmt::join(shape, ", "), shape.size() == 1 ? "," : "");
    // The data starts at a multiple of 64 bytes.
    header.append(63 - (npy_magic.size() + 4 + header.size()) % 64, ' ').push_back('\n');
    out << npy_magic << '\1' << '\0' << static_cast<char>(header.size() % 256) << static_cast<char>(header.size() / 256)
        << header;
}

void write_npy(std::ostream& out, const Volume& volume) {
    const auto [nx, ny, nz] = volume.grid().shape;
    write_npy_header(out, "|u1", {volume.grid().shape.begin(), volume.grid().shape.end()});
    std::vector<std::uint8_t> row(static_cast<std::size_t>(ny) * nz);
    for (int i = 0; i < nx && out; ++i) {
        std::ranges::fill(row, 0);
        for (int j = 0; j < ny; ++j) {
            for (const Run run : volume.column(i, j)) {
                std::fill_n(row.begin() + static_cast<std::ptrdiff_t>(j) * nz + run.begin, run.end - run.begin, 1);
            }
        }
        write_raw<std::uint8_t>(out, row);
    }
}

std::vector<Vec3> read_npy_points(const std::filesystem::path& path) {
    const auto error = [&](std::string_view cause) { return Error(fmt::format("{}: {}", path.string(), cause)); };
    std::string bytes = read_bytes(path);
    if (bytes.size() < 12 || !bytes.starts_with(npy_magic)) {
        throw error("not a NumPy array file");
    }
    const bool is_short = bytes[6] == 1;
    const std::size_t start = is_short ? 10 : 12;
    const auto size = static_cast<std::size_t>(is_short ? load_as_double<std::uint16_t>(&bytes[8])
                                                        : load_as_double<std::uint32_t>(&bytes[8]));
    const std::string header = bytes.substr(start, size);

    static const std::map<std::string_view, double (*)(const char*)> loaders{
        {"f8", load_as_double<double>},        {"f4", load_as_double<float>},
        {"i8", load_as_double<std::int64_t>},  {"i4", load_as_double<std::int32_t>},
        {"i2", load_as_double<std::int16_t>},  {"i1", load_as_double<std::int8_t>},
        {"u8", load_as_double<std::uint64_t>}, {"u4", load_as_double<std::uint32_t>},
        {"u2", load_as_double<std::uint16_t>}, {"u1", load_as_double<std::uint8_t>}};
    const std::string_view type = header_field(header, "descr", "'\"", "'\"");
    const auto loader = type.empty() ? loaders.end() : loaders.find(type.substr(1));
    if (loader == loaders.end()) {
        throw error(fmt::format("the points have the type {}; save them as float64 or float32", quoted_word(type)));
    }
    std::string shape(header_field(header, "shape", "(", ")"));
    const std::string shown = quoted_word("(" + shape + ")");
    std::ranges::replace(shape, ',', ' ');
    const std::vector<std::string_view> sides = split_words(shape);
    const double rows = sides.size() == 2 && sides[1] == "3" ? parse_number(sides[0]).value_or(-1) : -1;
    if (!(rows >= 0)) {
        throw error(fmt::format("the array has the shape {}, and points need (n, 3)", shown));
    }
    const std::size_t width = type[2] - '0';
    if (static_cast<double>(start + size) + rows * 3 * width > static_cast<double>(bytes.size())) {
        throw error(fmt::format("the file is cut short of its {} points", sides[0]));
    }

    const bool by_column = header_field(header, "fortran_order", ":", ",}").find("True") != std::string_view::npos;
    std::vector<Vec3> points(static_cast<std::size_t>(rows));
    for (std::size_t i = 0; i < points.size(); ++i) {
        for (int axis = 0; axis < 3; ++axis) {
            char* const value = &bytes[start + size + width * (by_column ? axis * points.size() + i : 3 * i + axis)];
            if (type[0] == '>') {
                std::reverse(value, value + width);
            }
            points[i][axis] = loader->second(value);
        }
        if (!(points[i].array().abs() <= largest_number).all()) {
            throw error(fmt::format("point {} is not finite, or is beyond {:g}", i, largest_number));
        }
    }
    return points;
}

}  // namespace soapwire
