#include "modeling/io/meshes/stl.h"

#include <numeric>

#include "modeling/io/binary.h"
#include "modeling/io/files.h"
#include "modeling/io/text/text.h"

namespace soapwire {

namespace {

constexpr std::size_t stl_header = 84;
constexpr std::size_t stl_facet = 50;

/// The corners of all facets, and how many each has.
struct Facets {
    std::vector<Vec3> corners;
    std::vector<std::size_t> sizes;
};

Facets read_binary_facets(const std::string& name, std::string_view bytes, std::size_t count) {
    Facets facets{{}, std::vector<std::size_t>(count, 3)};
    facets.corners.reserve(3 * count);
    for (std::size_t i = 0; i < 3 * count; ++i) {
        Eigen::Vector3f corner;
        std::memcpy(corner.data(), &bytes[stl_header + i / 3 * stl_facet + (1 + i % 3) * sizeof(corner)],
                    sizeof(corner));
        if (!(corner.array().abs() <= static_cast<float>(largest_number)).all()) {
            throw Error(fmt::format("{}: facet {} has a corner that is not finite", name, i / 3));
        }
        facets.corners.emplace_back(corner.cast<double>());
    }
    return facets;
}

Facets read_text_facets(TextReader& text) {
    Facets facets;
    bool is_in_loop = false;
    std::size_t first = 0;
    bool is_ended = false;
    const auto skip_line = [&] {
        while (!text.at_line_end()) {
            text.word("");
        }
    };
    while (text.has_word()) {
        const std::string_view given = text.word("");
        const std::string word = lower_case(given);
        is_ended = word == "endsolid";
        if (word == "vertex" && is_in_loop) {
            facets.corners.push_back(text.next_points(1, "a facet").front());
        } else if (word == "loop" && !is_in_loop) {
            is_in_loop = true;
            first = facets.corners.size();
        } else if (word == "endloop" && is_in_loop && facets.corners.size() >= first + 3) {
            facets.sizes.push_back(facets.corners.size() - first);
            is_in_loop = false;
        } else if (word == "normal") {
            std::ranges::for_each(std::array{0, 1, 2}, [&](int /*axis*/) { text.word("a normal"); });
        } else if (!is_in_loop && (word == "solid" || word == "endsolid" || word == "color")) {
            skip_line();
        } else if (is_in_loop || (word != "facet" && word != "outer" && word != "endfacet")) {
            text.fail(fmt::format("{} does not belong here in an STL file", quoted_word(given)));
        }
    }
    if (!is_ended) {
        text.fail("the file is cut short: it lacks \"endsolid\"");
    }
    return facets;
}

Facets read_facets(const std::filesystem::path& path, NonCurveContent& others) {
    std::string bytes = read_bytes(path);
    const auto count = static_cast<std::size_t>(bytes.size() < stl_header ? 0 : NumberType{'u', 4}.load(&bytes[80]));
    const std::size_t size = stl_header + stl_facet * count;
    // A binary file may start with "solid" too, but a text has no zeros, and no count that fits its size.
    if (bytes.size() != size && decode_text(bytes.substr(0, 1024)).find('\0') == std::string::npos &&
        lower_case(decode_text(bytes.substr(0, 1024))).find("solid") != std::string::npos) {
        TextReader text(path.string(), std::move(bytes));
        return read_text_facets(text);
    }
    if (bytes.size() < size && bytes.find('\0') == std::string::npos) {
        throw Error(fmt::format("{}: this is text, but no STL, which starts with the word solid", path.string()));
    }
    if (bytes.size() < size) {
        throw Error(fmt::format("{}: the file is cut short, or no STL: {} would take {} bytes, and it has {}",
                                path.string(), counted(count, "facet"), size, bytes.size()));
    }
    // Some writers stream their facets, and never go back to fill in the count.
    if (bytes.size() > size && (bytes.size() - size) % stl_facet == 0) {
        if (count > 0) {
            throw Error(fmt::format("{}: its header counts {}, and it holds {}", path.string(), counted(count, "facet"),
                                    (bytes.size() - stl_header) / stl_facet));
        }
        return read_binary_facets(path.string(), bytes, (bytes.size() - stl_header) / stl_facet);
    }
    if (bytes.size() > size) {
        others.skip("trailing byte", bytes.size() - size);
    }
    return read_binary_facets(path.string(), bytes, count);
}

}  // namespace

FileContents read_stl(const std::filesystem::path& path, const ReadOptions& options) {
    NonCurveContent others(options);
    Facets facets = read_facets(path, others);
    others.set_vertices(std::move(facets.corners));
    std::vector<std::size_t> corners;
    std::size_t first = 0;
    for (const std::size_t size : facets.sizes) {
        corners.resize(size);
        std::iota(corners.begin(), corners.end(), first);
        others.add_polygon(corners);
        first += size;
    }
    FileContents sketch;
    others.finish(sketch);
    return sketch;
}

}  // namespace soapwire
