#include "modeling/volume/painted_body.h"

#include "modeling/common/parallel.h"
#include "modeling/volume/marching_cubes.h"

namespace soapwire {
namespace {

/// The strokes' longest side has this many cells, and the balls have these radii in cells.
constexpr double paint_cells = 112;
constexpr std::array ball_radii{2.5F, 4.0F, 6.0F, 9.0F, 13.0F};
/// A ball has not slipped in if it leaves this share of what the largest leaves.
constexpr double unleaked_share = 0.7;
/// The distance between cell centres exceeds that between the surfaces through them by about this many cells.
constexpr float cell_bias = 0.2F;
constexpr float far_away = 1e9F;

/// A dense grid of numbers, with z running fastest.
struct CellGrid {
    Eigen::Array3i shape;
    std::vector<float> values;

    std::ptrdiff_t stride(int axis) const { return axis == 2 ? 1 : (axis == 1 ? shape.z() : shape.y() * shape.z()); }
    std::ptrdiff_t number(const Eigen::Array3i& cell) const {
        return (cell.x() * shape.y() + cell.y()) * shape.z() + cell.z();
    }

    /// Replaces the values along each line of cells, axis by axis.
    void filter_lines(const std::function<void(const std::vector<float>&, std::vector<float>&)>& filter) {
        for (int axis = 0; axis < 3; ++axis) {
            const int across = (axis + 1) % 3;
            const int beyond = (axis + 2) % 3;
            for_each_index(shape[across], {}, [&](std::ptrdiff_t i) {
                std::vector<float> line(shape[axis]);
                std::vector<float> result(shape[axis]);
                for (int j = 0; j < shape[beyond]; ++j) {
                    Eigen::Map<Eigen::ArrayXf, 0, Eigen::InnerStride<>> own(
                        &values[i * stride(across) + j * stride(beyond)], shape[axis],
                        Eigen::InnerStride<>(stride(axis)));
                    std::copy(own.begin(), own.end(), line.begin());
                    filter(line, result);
                    std::ranges::copy(result, own.begin());
                }
            });
        }
    }

    /// Turns zeros and `far_away` into the distance from the nearest zero, which is exact up to `reach`.
    void spread_distances(float reach) {
        filter_lines([steps = static_cast<int>(reach) + 1](const std::vector<float>& line, std::vector<float>& result) {
            const auto size = std::ssize(line);
            const Eigen::Map<const Eigen::ArrayXf> from(line.data(), size);
            Eigen::Map<Eigen::ArrayXf> to(result.data(), size);
            to = from;
            for (int step = 1; step <= steps && step < size; ++step) {
                to.head(size - step) = to.head(size - step).min(from.tail(size - step) + step * step);
                to.tail(size - step) = to.tail(size - step).min(from.head(size - step) + step * step);
            }
        });
        std::ranges::transform(values, values.begin(),
                               [&](float squared) { return std::min(std::sqrt(squared), reach); });
    }
};

/// How deep each cell is in what a ball of this radius cannot reach from the grid's corner.
CellGrid depth_in_closing(const CellGrid& distances, float radius) {
    CellGrid depths{distances.shape, std::vector<float>(distances.values.size(), far_away)};
    depths.values[0] = 0;
    for (std::vector<std::ptrdiff_t> waiting{0}; !waiting.empty();) {
        const std::ptrdiff_t cell = waiting.back();
        waiting.pop_back();
        // The cells on the grid's faces are all free, so it does no harm that a step can wrap round to the next line.
        for (int side = 0; side < 6; ++side) {
            const std::ptrdiff_t next = cell + (side % 2 == 0 ? 1 : -1) * depths.stride(side / 2);
            if (next >= 0 && next < std::ssize(depths.values) && depths.values[next] > 0 &&
                distances.values[next] > radius) {
                depths.values[next] = 0;
                waiting.push_back(next);
            }
        }
    }
    depths.spread_distances(radius + 3);
    std::ranges::transform(depths.values, depths.values.begin(),
                           [&](float distance) { return distance - radius - cell_bias; });
    return depths;
}

/// The radius of the ball after the smallest that leaves most of what the largest leaves. That next ball sinks less
/// deep between the strokes.
float filling_radius(const CellGrid& distances, const Checkpoint& checkpoint) {
    const auto body_cells = [&](float radius) {
        checkpoint();
        return static_cast<double>(
            std::ranges::count_if(depth_in_closing(distances, radius).values, [](float depth) { return depth > 1; }));
    };
    const double most = body_cells(ball_radii.back());
    const auto* const tight = std::find_if(ball_radii.begin(), ball_radii.end() - 1,
                                           [&](float radius) { return body_cells(radius) >= unleaked_share * most; });
    return *std::min(tight + 1, ball_radii.end() - 1);
}

/// The radius of the smallest ball that stays out of most of the hollows. A hollow is where some ball would fit between
/// the strokes, but cannot get to from outside.
float sealing_radius(const CellGrid& distances, const Checkpoint& checkpoint) {
    std::vector<bool> is_hollow(distances.values.size());
    float chosen = ball_radii.back();
    for (std::size_t n = ball_radii.size(); n-- > 0;) {
        const float radius = ball_radii[n];
        checkpoint();
        const CellGrid depths = depth_in_closing(distances, radius);
        double hollow = 0;
        double sealed = 0;
        for (std::size_t i = 0; i < is_hollow.size(); ++i) {
            const bool is_unreached = depths.values[i] > 0;
            hollow += is_hollow[i] ? 1 : 0;
            sealed += is_hollow[i] && is_unreached ? 1 : 0;
            is_hollow[i] = is_hollow[i] || (is_unreached && distances.values[i] > radius);
        }
        if (sealed < unleaked_share * hollow) {
            break;
        }
        chosen = radius;
    }
    return chosen;
}

/// The surface on which the values pass through 0, by marching cubes, in cells.
TriangleMesh zero_surface(const CellGrid& field) {
    TriangleMesh mesh;
    const auto corner_of = [](const Eigen::Array3i& cell, int corner) {
        return Eigen::Array3i(cell + Eigen::Array3i(corner % 2, corner / 2 % 2, corner / 4));
    };
    const Eigen::Array3i cubes = field.shape - 1;
    for (int n = 0; n < cubes.prod(); ++n) {
        const Eigen::Array3i cell(n / (cubes.y() * cubes.z()), n / cubes.z() % cubes.y(), n % cubes.z());
        unsigned inside = 0;
        for (int corner = 0; corner < 8; ++corner) {
            inside |= static_cast<unsigned>(field.values[field.number(corner_of(cell, corner))] > 0) << corner;
        }
        for (const std::array<CubeEdge, 3>& edges : cube_triangles(inside)) {
            mesh.triangles.push_back(
                make_triangle(mesh.vertices.size(), mesh.vertices.size() + 1, mesh.vertices.size() + 2));
            for (const CubeEdge& edge : edges) {
                const Eigen::Array3i start = corner_of(cell, edge.corner);
                const double from = field.values[field.number(start)];
                const double to = field.values[field.number(start) + field.stride(edge.axis)];
                mesh.vertices.emplace_back(start.cast<double>().matrix() +
                                           std::clamp(from / (from - to), 0.01, 0.99) * Vec3::Unit(edge.axis));
            }
        }
    }
    return welded(mesh);
}

}  // namespace

TriangleMesh painted_body(const Network& network, const Checkpoint& checkpoint, bool has_widths) {
    const Box3 box = network.bounds();
    const double cell = box.sizes().maxCoeff() / paint_cells;
    const float margin = ball_radii.back() + 3;
    const Vec3 origin = box.min().array() - margin * cell;
    CellGrid distances{(box.sizes().array() / cell + 2 * margin + 2).cast<int>(), {}};
    distances.values.assign(distances.shape.prod(), far_away);
    for (const Curve& curve : network.curves) {
        for (const Vec3& point : resample(curve.points, 1 + static_cast<int>(2 * length(curve.points) / cell))) {
            distances.values[distances.number(((point - origin) / cell).array().round().cast<int>())] = 0;
        }
    }
    distances.spread_distances(margin);
    CellGrid depths = depth_in_closing(
        distances, has_widths ? sealing_radius(distances, checkpoint) : filling_radius(distances, checkpoint));
    for (int pass = 0; pass < 3; ++pass) {
        checkpoint();
        depths.filter_lines([](const std::vector<float>& line, std::vector<float>& result) {
            for (std::size_t i = 0; i < line.size(); ++i) {
                result[i] = (line[i > 0 ? i - 1 : i] + 2 * line[i] + line[i + 1 < line.size() ? i + 1 : i]) / 4;
            }
        });
    }
    TriangleMesh mesh = zero_surface(depths);
    std::ranges::transform(mesh.vertices, mesh.vertices.begin(),
                           [&](const Vec3& place) { return Vec3(origin + cell * place); });
    return mesh;
}

}  // namespace soapwire
