#include "modeling/io/curves/cassie.h"

#include "geometry/curve_sampling.h"
#include "modeling/io/text/json.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

using nlohmann::json;

std::string node_name(const json& id) {
    return id.is_number() ? fmt::format("{}", id.get<double>()) : (id.is_string() ? id.get<std::string>() : "?");
}

Polyline read_segment(const json& segment, const std::map<std::string, Vec3>& nodes, double tolerance) {
    Polyline points;
    for (const json& piece : list_member(segment, "ctrl_pts")) {
        if (!piece.is_array() || piece.size() < 2 || piece.size() > 4) {
            throw Error("a piece needs two to four control points");
        }
        std::vector<Vec3> controls;
        std::ranges::transform(piece, std::back_inserter(controls), json_point);
        const Polyline part =
            sample_spline(Spline::bezier(static_cast<int>(piece.size()) - 1, controls, {0, 1}), tolerance);
        points.insert(points.end(), part.begin() + (points.empty() ? 0 : 1), part.end());
    }
    std::vector<Vec3> ends;
    for (const json& id : list_member(segment, "nodes")) {
        const auto node = nodes.find(node_name(id));
        if (node == nodes.end()) {
            throw Error(fmt::format("there is no node {}", quoted_word(node_name(id))));
        }
        ends.push_back(node->second);
    }
    if (ends.size() != 2 || points.empty()) {
        throw Error("it needs two nodes and at least one piece");
    }
    const auto miss = [&](int first) {
        return (points.front() - ends[first]).norm() + (points.back() - ends[1 - first]).norm();
    };
    const int first = miss(1) < miss(0) ? 1 : 0;
    move_ends(points, ends[first], ends[1 - first]);
    return points;
}

}  // namespace

FileContents read_cassie_strokes(const std::filesystem::path& path) {
    TextReader text(path);
    FileContents sketch;
    while (text.has_word()) {
        const std::size_t number = sketch.strokes.size();
        if (const std::string_view word = text.word("a stroke"); word != "v") {
            text.fail(fmt::format("expected \"v\" and the number of points of stroke {}, found {}", number,
                                  quoted_word(word)));
        }
        const std::size_t count = text.next_count("a stroke's number of points");
        sketch.strokes.push_back(text.next_points(count, fmt::format("stroke {}", number)));
    }
    return sketch;
}

FileContents read_cassie_graph(const std::filesystem::path& path, const ReadOptions& options) {
    const json graph = read_json(path);
    FileContents sketch;
    sketch.is_graph = true;
    std::string where = "not a sketch graph";
    try {
        std::map<std::string, Vec3> nodes;
        const json& segments = list_member(graph, "segments");
        for (const json& node : list_member(graph, "nodes")) {
            where = fmt::format("node {}", nodes.size());
            if (!nodes.emplace(node_name(member(node, "id")), json_point(member(node, "position"))).second) {
                throw Error("an earlier node has the same id");
            }
        }
        for (const json& segment : segments) {
            where = fmt::format("segment {}", sketch.strokes.size());
            sketch.strokes.push_back(read_segment(segment, nodes, options.tolerance));
        }
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}: {}", path.string(), where, error.what()));
    }
    return sketch;
}

}  // namespace soapwire
