#include "modeling/loops/orient.h"

#include <algorithm>
#include <boost/graph/adjacency_list.hpp>
#include <boost/graph/breadth_first_search.hpp>
#include <map>
#include <queue>

namespace soapwire {
namespace {

/// A piece is flat if its volume is below this share of its area to the power 3/2.
constexpr double flat_volume = 1e-7;
/// Lengths of boundary within this share of each other are a tie.
constexpr double equal_length = 1e-9;

using Passages = std::vector<std::vector<Passage>>;

/// Loops are the vertices. An edge joins the only two at a curve, and says whether they run along it the same way.
/// The loops of one face are joined too, and agree already.
using LoopGraph = boost::adjacency_list<boost::vecS, boost::vecS, boost::undirectedS, boost::no_property, bool>;

LoopGraph make_loop_graph(const Passages& at_curve, const std::vector<Loop>& loops) {
    LoopGraph graph(loops.size());
    // Edges are added loop by loop, so that the search does not depend on how the curves are numbered.
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        for (const Step step : loops[loop].steps) {
            std::vector<Passage> here = at_curve[index(step.curve)];
            if (here.size() > 2) {
                std::erase_if(here, [&](Passage passage) { return loops[passage.loop].open; });
            }
            if (here.size() == 2 && here[0].loop == loop && here[1].loop != loop) {
                boost::add_edge(loop, here[1].loop, here[0].forward == here[1].forward, graph);
            }
        }
    }
    for (const std::vector<std::size_t>& face : faces_of(loops)) {
        std::for_each(face.begin() + 1, face.end(),
                      [&](std::size_t loop) { boost::add_edge(face.front(), loop, false, graph); });
    }
    return graph;
}

/// Gathers a piece, and notes which of its loops must turn to agree with the first.
struct PieceVisitor : boost::default_bfs_visitor {
    std::vector<std::size_t>* piece = nullptr;
    std::vector<bool>* turned = nullptr;

    void discover_vertex(std::size_t loop, const LoopGraph& /*graph*/) const { piece->push_back(loop); }
    void tree_edge(LoopGraph::edge_descriptor edge, const LoopGraph& graph) const {
        (*turned)[boost::target(edge, graph)] = (*turned)[boost::source(edge, graph)] != graph[edge];
    }
};

struct Piece {
    std::vector<std::size_t> loops;
    /// The signed sum of its loops.
    std::map<CurveId, int> rim;
    double area = 0;
    double volume = 0;
};

/// Each loop counts as the fan from the centre of its face, seams included. An open piece is closed by the cone from
/// the centre of its rim.
void measure_piece(const Network& network, const std::vector<Loop>& loops, Piece& piece) {
    std::vector<Polyline> outlines;
    for (const std::size_t loop : piece.loops) {
        outlines.push_back(network.trace(loops[loop].steps));
        for (const Step step : loops[loop].steps) {
            piece.rim[step.curve] += step.forward ? 1 : -1;
        }
    }
    std::erase_if(piece.rim, [](const auto& entry) { return entry.second == 0; });
    std::vector<std::span<const Vec3>> rim;
    for (const auto& entry : piece.rim) {
        rim.emplace_back(network[entry.first].points);
    }
    const Vec3 apex = rim.empty() ? outlines.front().front() : enclosing_ball(rim).centre;
    std::map<std::size_t, std::vector<std::span<const Vec3>>> face_curves;
    for (std::size_t i = 0; i < outlines.size(); ++i) {
        const Loop& loop = loops[piece.loops[i]];
        face_curves[loop.face].emplace_back(outlines[i]);
        std::ranges::for_each(loop.seam,
                              [&](Step step) { face_curves[loop.face].emplace_back(network[step.curve].points); });
    }
    std::map<std::size_t, Vec3> face_centres;
    for (const auto& [face, curves] : face_curves) {
        face_centres[face] = enclosing_ball(curves).centre;
    }
    for (std::size_t k = 0; k < outlines.size(); ++k) {
        const std::span<const Vec3> outline = outlines[k];
        const std::size_t face = loops[piece.loops[k]].face;
        const Vec3 centre = face > 0 ? face_centres[face] : enclosing_ball({&outline, 1}).centre;
        const Vec3 area = area_vector(outline, centre);
        piece.area += area.norm();
        piece.volume += (centre - apex).dot(area) / 3;
    }
}

std::vector<Piece> find_pieces(const Network& network, std::vector<Loop>& loops) {
    const LoopGraph graph = make_loop_graph(passages(network, loops), loops);
    std::vector<boost::default_color_type> colours(loops.size(), boost::white_color);
    std::vector<bool> turned(loops.size());
    std::vector<Piece> pieces;
    for (std::size_t first = 0; first < loops.size(); ++first) {
        if (colours[first] == boost::white_color) {
            Piece& piece = pieces.emplace_back();
            boost::queue<std::size_t> queue;
            boost::breadth_first_visit(graph, first, queue, PieceVisitor{{}, &piece.loops, &turned}, colours.data());
            for (const std::size_t loop : piece.loops) {
                if (turned[loop]) {
                    loops[loop].reverse();
                }
            }
            measure_piece(network, loops, piece);
        }
    }
    return pieces;
}

/// `boundary` is the signed sum of the pieces that have been turned already.
bool faces_inwards(const Network& network, const std::vector<Loop>& loops, const Piece& piece,
                   const std::vector<int>& boundary) {
    double shared = 0;
    double closed = 0;
    for (const auto& [curve, count] : piece.rim) {
        const int others = boundary[index(curve)];
        const double curve_length = length(network[curve].points);
        shared += curve_length;
        closed += curve_length * (std::abs(others - count) - std::abs(others + count));
    }
    if (std::abs(closed) > equal_length * shared) {
        return closed < 0;
    }
    const double noise = piece.area * rounding_error(Box3(network[loops[piece.loops[0]].steps[0].curve].points[0]));
    if (std::abs(piece.volume) > flat_volume * std::pow(piece.area, 1.5) + noise) {
        return piece.volume < 0;
    }
    std::tuple<bool, CurveId, bool> lowest{true, CurveId{network.curves.size()}, true};
    for (const std::size_t loop : piece.loops) {
        for (const Step step : loops[loop].steps) {
            lowest = std::min(lowest, {loops[loop].open, step.curve, step.forward});
        }
    }
    return !std::get<2>(lowest);
}

/// Opens loops, those with the most clashes first, until no two filled ones run the same way along a curve of their
/// own.
std::vector<LoopId> open_clashes(const Network& network, std::vector<Loop>& loops) {
    Passages at_curve = passages(network, loops);
    for (std::vector<Passage>& here : at_curve) {
        std::erase_if(here, [&](Passage passage) { return loops[passage.loop].open; });
    }
    const auto clashes = [&](std::size_t loop) {
        return std::ranges::count_if(loops[loop].steps, [&](Step step) {
            const std::vector<Passage>& here = at_curve[index(step.curve)];
            return !loops[loop].open && here.size() == 2 && here[0].forward == here[1].forward;
        });
    };
    std::priority_queue<std::pair<std::ptrdiff_t, std::size_t>> worst;
    for (std::size_t loop = 0; loop < loops.size(); ++loop) {
        worst.emplace(clashes(loop), loop);
    }
    std::vector<LoopId> opened;
    while (!worst.empty() && worst.top().first > 0) {
        const auto [count, loop] = worst.top();
        worst.pop();
        if (clashes(loop) != count) {
            worst.emplace(clashes(loop), loop);
            continue;
        }
        loops[loop].open = true;
        opened.push_back(LoopId{loop});
        for (const Step step : loops[loop].steps) {
            std::vector<Passage>& here = at_curve[index(step.curve)];
            std::erase_if(here, [&](Passage passage) { return loops[passage.loop].open; });
            for (const Passage passage : here) {
                worst.emplace(clashes(passage.loop), passage.loop);
            }
        }
    }
    std::ranges::sort(opened);
    return opened;
}

}  // namespace

std::vector<std::size_t> piece_with(const Network& network, std::vector<Loop> loops, std::size_t loop) {
    const std::vector<Piece> pieces = find_pieces(network, loops);
    return std::ranges::find_if(pieces, [&](const Piece& piece) { return std::ranges::count(piece.loops, loop) > 0; })
        ->loops;
}

std::vector<LoopId> orient(const Network& network, std::vector<Loop>& loops, const std::vector<CurveId>& flip) {
    std::vector<Piece> pieces = find_pieces(network, loops);
    std::ranges::stable_sort(pieces, std::greater(), [](const Piece& piece) { return static_cast<float>(piece.area); });
    std::vector<int> boundary(network.curves.size());
    for (const Piece& piece : pieces) {
        const bool turn = faces_inwards(network, loops, piece, boundary);
        for (const auto& [curve, count] : piece.rim) {
            boundary[index(curve)] += turn ? -count : count;
        }
        const bool is_flipped = std::ranges::any_of(piece.loops, [&](std::size_t loop) {
            return std::ranges::find_first_of(loops[loop].steps, flip, {}, &Step::curve) != loops[loop].steps.end();
        });
        for (std::size_t i = 0; turn != is_flipped && i < piece.loops.size(); ++i) {
            loops[piece.loops[i]].reverse();
        }
    }
    return open_clashes(network, loops);
}

}  // namespace soapwire
