#include "modeling/volume/marching_cubes.h"

#include <bit>
#include <map>
#include <optional>

namespace soapwire {

namespace {

using CubeTriangles = std::vector<std::array<CubeEdge, 3>>;

bool share_a_face(const CubeEdge& a, const CubeEdge& b) {
    const int along = 1 << a.axis | 1 << b.axis;
    return (~(a.corner ^ b.corner) & ~along & 7) != 0;
}

/// For each edge that the surface cuts, the next one along its outline on the cube's faces.
std::map<CubeEdge, CubeEdge> cube_outline(unsigned inside) {
    std::map<CubeEdge, CubeEdge> next;
    for (int face = 0; face < 6; ++face) {
        // Its corners anticlockwise, seen from outside the cube.
        const int axis = face / 2;
        const int base = face % 2 << axis;
        const int first = 1 << (axis + 2 - face % 2) % 3;
        const int second = 1 << (axis + 1 + face % 2) % 3;
        const std::array corners{base, base | first, base | first | second, base | second};
        const auto is_in = [&](int i) { return (inside >> corners[i % 4] & 1U) != 0; };
        const auto edge_after = [&](int i) {
            const int a = corners[i % 4];
            const int b = corners[(i + 1) % 4];
            return CubeEdge{a & b, std::countr_zero(static_cast<unsigned>(a ^ b))};
        };
        for (int i = 0; i < 4; ++i) {
            if (!is_in(i) && is_in(i + 1)) {
                int last = i + 1;
                while (is_in(last + 1)) {
                    ++last;
                }
                next[edge_after(i)] = edge_after(last);
            }
        }
    }
    return next;
}

/// Fills the ring from `from` to `to`, with no chord in a face of the cube.
std::optional<CubeTriangles> fill_ring(const std::vector<CubeEdge>& ring, std::size_t from, std::size_t to) {
    if (to == from + 1) {
        return CubeTriangles();
    }
    if (to - from + 1 < ring.size() && share_a_face(ring[from], ring[to])) {
        return {};
    }
    for (std::size_t middle = from + 1; middle < to; ++middle) {
        std::optional<CubeTriangles> before = fill_ring(ring, from, middle);
        if (const std::optional<CubeTriangles> after = before ? fill_ring(ring, middle, to) : std::nullopt) {
            before->insert(before->end(), after->begin(), after->end());
            before->push_back({ring[from], ring[middle], ring[to]});
            return before;
        }
    }
    return {};
}

struct CubeCase {
    std::vector<CubeSheet> sheets;
    CubeTriangles triangles;
};

std::array<CubeCase, 256> make_cube_cases() {
    std::array<CubeCase, 256> cases;
    for (unsigned inside = 0; inside < cases.size(); ++inside) {
        for (std::map<CubeEdge, CubeEdge> next = cube_outline(inside); !next.empty();) {
            std::vector<CubeEdge> ring;
            for (CubeEdge edge = next.begin()->first; next.contains(edge); edge = next.extract(edge).mapped()) {
                ring.push_back(edge);
            }
            const CubeTriangles filling = fill_ring(ring, 0, ring.size() - 1).value();
            cases[inside].triangles.insert(cases[inside].triangles.end(), filling.begin(), filling.end());
            cases[inside].sheets.push_back({ring, filling});
        }
    }
    return cases;
}

const CubeCase& cube_case(unsigned inside) {
    static const std::array<CubeCase, 256> cases = make_cube_cases();
    return cases[inside];
}

}  // namespace

const std::vector<CubeSheet>& cube_sheets(unsigned inside) {
    return cube_case(inside).sheets;
}

const std::vector<std::array<CubeEdge, 3>>& cube_triangles(unsigned inside) {
    return cube_case(inside).triangles;
}

}  // namespace soapwire
