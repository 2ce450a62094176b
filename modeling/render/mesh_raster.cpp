#include "modeling/render/mesh_raster.h"

#include <unordered_map>

#include "modeling/common/parallel.h"

namespace soapwire {
namespace {

/// The image is drawn in bands of this many rows, one on each thread.
constexpr int band_rows = 64;
/// The normals of one smooth triangle agree to this cosine.
constexpr float same_side = 0.7F;

}  // namespace

std::array<Eigen::Vector3f, 3> corner_normals(const SolidMesh& mesh, const Triangle& triangle) {
    const auto& [a, b, c] = triangle;
    const Eigen::Vector3f flat =
        (mesh.vertices[b] - mesh.vertices[a]).cross(mesh.vertices[c] - mesh.vertices[a]).normalized().cast<float>();
    std::array normals{mesh.normals[a], mesh.normals[b], mesh.normals[c]};
    const Eigen::Vector3f best =
        std::ranges::max(normals, {}, [&](const Eigen::Vector3f& normal) { return normal.dot(flat); });
    for (Eigen::Vector3f& normal : normals) {
        normal = normal.dot(best) > same_side ? normal : (best.dot(flat) > same_side ? best : flat);
    }
    return normals;
}

void draw_mesh(const SolidMesh& mesh, const std::vector<Eigen::Vector3f>& places, const Eigen::Affine3f& view,
               const Shader& shade, Image& image) {
    std::vector<Eigen::Vector3f> seen(places.size());
    std::ranges::transform(places, seen.begin(),
                           [&](const Eigen::Vector3f& place) { return Eigen::Vector3f(view * place); });
    const auto box_of = [&](const Triangle& t) {
        return Eigen::AlignedBox3f(seen[t[0]]).extend(seen[t[1]]).extend(seen[t[2]]);
    };
    std::vector<std::vector<std::uint32_t>> bands((image.height() + band_rows - 1) / band_rows);
    for (std::uint32_t t = 0; t < mesh.triangles.size(); ++t) {
        const Eigen::AlignedBox3f box = box_of(mesh.triangles[t]);
        for (int band = std::max(0, static_cast<int>(box.min().y()) / band_rows);
             band <= static_cast<int>(box.max().y()) / band_rows && band < std::ssize(bands); ++band) {
            bands[band].push_back(t);
        }
    }
    struct Fragment {
        float nearness = -1e30F;
        std::uint32_t triangle = 0;
        Eigen::Vector3f weights = Eigen::Vector3f::Zero();
    };
    for_each_index(bands.size(), {}, [&](int band) {
        const int top = band * band_rows;
        const Eigen::Array2i last(image.width() - 1, std::min(top + band_rows, image.height()) - 1);
        std::vector<Fragment> fragments(static_cast<std::size_t>(image.width()) * band_rows);
        for (const std::uint32_t t : bands[band]) {
            const auto& [a, b, c] = mesh.triangles[t];
            const Eigen::AlignedBox3f box = box_of(mesh.triangles[t]);
            const Eigen::Array2i low = box.min().head<2>().array().ceil().cast<int>().max(Eigen::Array2i(0, top));
            const Eigen::Array2i high = box.max().head<2>().array().floor().cast<int>().min(last);
            for (int y = low.y(); y <= high.y(); ++y) {
                for (int x = low.x(); x <= high.x(); ++x) {
                    const auto from = [&](std::uint32_t vertex) {
                        return Vec2(seen[vertex].head<2>().cast<double>() - Vec2(x, y));
                    };
                    const Vec3 areas(cross(from(b), from(c)), cross(from(c), from(a)), cross(from(a), from(b)));
                    const Eigen::Vector3f weights = (areas / areas.sum()).cast<float>();
                    const float nearness = weights.dot(Eigen::Vector3f(seen[a].z(), seen[b].z(), seen[c].z()));
                    if (Fragment& own = fragments[(y - top) * image.width() + x];
                        (weights.array() >= 0).all() && nearness > own.nearness) {
                        own = {nearness, t, weights};
                    }
                }
            }
        }
        // Light is costly, so only the corners of the triangles that show are shaded.
        std::unordered_map<std::uint32_t, Eigen::Matrix3f> colours;
        for (int i = 0; i < std::ssize(fragments); ++i) {
            if (const Fragment& own = fragments[i]; !own.weights.isZero(0)) {
                const auto [entry, is_new] = colours.try_emplace(own.triangle);
                for (int corner = 0; is_new && corner < 3; ++corner) {
                    entry->second.col(corner) = shade(places[mesh.triangles[own.triangle][corner]],
                                                      corner_normals(mesh, mesh.triangles[own.triangle])[corner]);
                }
                image.at(i % image.width(), top + i / image.width()) = entry->second * own.weights;
            }
        }
    });
}

}  // namespace soapwire
