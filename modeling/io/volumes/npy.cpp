#include "modeling/io/volumes/npy.h"

#include <fmt/format.h>

#include <algorithm>

#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

constexpr std::size_t longest_npy_header = 1 << 16;
constexpr std::string_view npy_magic = "\x93NUMPY";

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

NpyPoints::NpyPoints(std::filesystem::path path, int dimensions) : path_(std::move(path)), dimensions_(dimensions) {
    const std::string bytes = read_part(path_, 0, longest_npy_header);
    if (bytes.size() < 12 || !bytes.starts_with(npy_magic)) {
        fail("not a NumPy array file");
    }
    const std::size_t start = bytes[6] == 1 ? 10 : 12;
    const auto size = static_cast<std::size_t>(NumberType{'u', start - 8}.load(&bytes[8]));
    const std::string header = bytes.substr(start, size);

    const std::string_view name = header_field(header, "descr", "'\"", "'\"");
    type_ =
        name.size() == 3 ? NumberType{name[1], static_cast<std::size_t>(name[2] - '0'), name[0] == '>'} : NumberType();
    if (!type_.is_known()) {
        fail(fmt::format("the points have the type {}; save them as float64 or float32", quoted_word(name)));
    }
    std::string shape(header_field(header, "shape", "(", ")"));
    const std::string shown = quoted_word("(" + shape + ")");
    std::ranges::replace(shape, ',', ' ');
    const std::vector<std::string_view> sides = split_words(shape);
    const double rows =
        sides.size() == 2 && sides[1] == std::to_string(dimensions) ? parse_number(sides[0]).value_or(-1) : -1;
    if (!(rows >= 0)) {
        fail(fmt::format("the array has the shape {}, and points need (n, {})", shown, dimensions));
    }
    start_ = start + size;
    if (static_cast<double>(start_) + rows * dimensions * type_.size > static_cast<double>(file_size(path_))) {
        fail(fmt::format("the file is cut short of its {} points", sides[0]));
    }
    size_ = static_cast<std::size_t>(rows);
    by_column_ = header_field(header, "fortran_order", ":", ",}").find("True") != std::string_view::npos;
}

std::vector<Vec3> NpyPoints::read(std::size_t begin, std::size_t end) const {
    std::vector<Vec3> points(end - begin, Vec3::Zero());
    // By column there is a stretch of the file for each axis, and otherwise one for all.
    const int width = by_column_ ? 1 : dimensions_;
    for (int first = 0; first < dimensions_; first += width) {
        const std::size_t wanted = points.size() * width * type_.size;
        const std::string bytes = read_part(path_, start_ + (first * size_ + begin * width) * type_.size, wanted);
        if (bytes.size() < wanted) {
            fail("the file was cut short while it was read");
        }
        const char* next = bytes.data();
        for (Vec3& point : points) {
            for (int axis = first; axis < first + width; ++axis, next += type_.size) {
                point[axis] = type_.load(next);
            }
        }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (!(points[i].array().abs() <= largest_number).all()) {
            fail(fmt::format("point {} is not finite, or is beyond {:g}", begin + i, largest_number));
        }
    }
    return points;
}

void NpyPoints::fail(std::string_view cause) const {
    throw Error(fmt::format("{}: {}", path_.string(), cause));
}

std::vector<Vec3> read_npy_points(const std::filesystem::path& path, int dimensions) {
    const NpyPoints array(path, dimensions);
    return array.read(0, array.size());
}

}  // namespace soapwire
