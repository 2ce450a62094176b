#include "modeling/io/meshes/off.h"

#include "modeling/io/text/text.h"

namespace soapwire {

namespace {

void skip_rest_of_row(TextReader& text) {
    while (!text.at_line_end()) {
        text.word("");
    }
}

/// The keyword may be missing, or have the count stuck to it, as in the ModelNet collection.
std::size_t read_vertex_count(TextReader& text, bool& has_extras) {
    std::string_view word = text.word("\"OFF\"");
    if (const std::size_t keyword = lower_case(word).find("off"); keyword != std::string::npos) {
        if (word.substr(0, keyword).find_first_not_of("STCN") != std::string_view::npos) {
            text.fail(fmt::format("{} is not read: the vertices must have three dimensions", quoted_word(word)));
        }
        has_extras = keyword > 0;
        word = keyword + 3 < word.size() ? word.substr(keyword + 3) : text.word("the number of vertices");
    }
    const long long count = text.integer(word, "the number of vertices");
    if (count < 0) {
        text.fail("the number of vertices is negative");
    }
    return count;
}

}  // namespace

FileContents read_off(const std::filesystem::path& path, const ReadOptions& options) {
    TextReader text(path);
    bool has_extras = false;
    const std::size_t vertex_count = read_vertex_count(text, has_extras);
    const std::size_t face_count = text.next_count("the number of faces");
    skip_rest_of_row(text);
    const auto require_more = [&](std::string_view cause) {
        if (text.at_line_end()) {
            text.fail(cause);
        }
    };
    std::vector<Vec3> vertices;
    while (vertices.size() < vertex_count) {
        Vec3& vertex = vertices.emplace_back();
        for (int axis = 0; axis < 3; ++axis) {
            if (axis > 0) {
                require_more("a vertex needs three coordinates");
            }
            vertex[axis] = text.next_number("a coordinate");
        }
        if (!has_extras && !text.at_line_end()) {
            text.fail(fmt::format("this row has more than a vertex's three coordinates, and the header announces {}",
                                  counted(vertex_count, "vertex", "vertices")));
        }
        skip_rest_of_row(text);
    }
    NonCurveContent others(options);
    others.set_vertices(std::move(vertices));
    std::vector<std::size_t> corners;
    for (std::size_t face = 0; face < face_count; ++face) {
        const std::size_t size = text.next_count("the number of a face's corners");
        for (corners.clear(); corners.size() < size;) {
            require_more("this face has fewer corners than it announces");
            if (corners.emplace_back(text.next_count("a vertex's index")) >= vertex_count) {
                text.fail(fmt::format("there is no vertex {}: the file has {}, numbered from 0", corners.back(),
                                      vertex_count));
            }
        }
        skip_rest_of_row(text);
        others.add_polygon(corners);
    }
    if (text.has_word()) {
        text.fail("more data follows what the header announces");
    }
    FileContents sketch;
    others.finish(sketch);
    return sketch;
}

}  // namespace soapwire
