#include "modeling/render/volume_picture.h"

#include <algorithm>
#include <cmath>

#include "modeling/common/parallel.h"
#include "modeling/render/daylight.h"
#include "modeling/render/mesh_raster.h"
#include "modeling/render/text_renderer.h"

namespace soapwire {
namespace {

using Eigen::Vector2f;
using Eigen::Vector3f;

/// The canvas is twice the final size, and halving it smooths the edges.
constexpr int canvas_width = 2400;
constexpr int canvas_height = 1800;
/// Finer voxels would be smaller than a pixel.
constexpr int finest_side = 768;
/// A solid is drawn as its voxels up to this many a side, and is meshed with at most the second number.
constexpr int coarsest_solid = 32;
constexpr int finest_solid = 512;

/// An orthographic view from above and to one side, fitted to the surface voxels.
struct Camera {
    Camera(std::span<const SurfaceVoxel> surface_voxels, const Eigen::AlignedBox3f& box, int up_axis)
        : up(Vector3f::Unit(up_axis)) {
        // More of the long side is shown than of the short.
        const int other = up_axis == 1 ? 2 : 1;
        const float turn = box.sizes().x() >= box.sizes()[other] ? 0.62F : 0.95F;
        const Vector3f front = Vector3f::UnitX().cross(up);
        const Vector3f level = std::sin(turn) * Vector3f::UnitX() + std::cos(turn) * front;
        towards = std::cos(0.46F) * level + std::sin(0.46F) * up;
        right = up.cross(level);
        axes << right.transpose(), right.cross(towards).transpose();

        Eigen::AlignedBox2f seen;
        for (const SurfaceVoxel& voxel : surface_voxels) {
            seen.extend(axes * voxel.centre);
        }
        const Vector2f size = seen.sizes() + axes.cwiseAbs().rowwise().sum();
        zoom = std::min(0.84F * canvas_width / size.x(), 0.78F * canvas_height / size.y());
        axes *= zoom;
        shift = Vector2f(0.5F * canvas_width, 0.47F * canvas_height) - zoom * seen.center();
    }

    Vector2f project(const Vector3f& point) const { return axes * point + shift; }

    /// Where the ray through a pixel meets the level plane at `height`.
    Vector3f on_floor(const Vector2f& pixel, float height) const {
        const Vector3f point = axes.transpose() * (pixel - shift) / (zoom * zoom);
        return point + towards * (height - point.dot(up)) / towards.dot(up);
    }

    Vector3f up;
    Vector3f towards;
    Vector3f right;
    Eigen::Matrix<float, 2, 3> axes;
    Vector2f shift;
    float zoom = 1;
};

/// A box filter down the columns.
Eigen::ArrayXXf blurred_down(const Eigen::ArrayXXf& values, int radius) {
    Eigen::ArrayXXf result(values.rows(), values.cols());
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
        const Eigen::Index first = std::max<Eigen::Index>(0, i - radius);
        result.row(i) = values.middleRows(first, std::min(values.rows(), i + radius + 1) - first).colwise().mean();
    }
    return result;
}

Colour backdrop(int y) {
    return Colour(0.90F, 0.91F, 0.93F) - 0.12F * y / canvas_height;
}

/// The backdrop, darkened by the light that the floor loses. That varies slowly, so it is sampled coarsely.
Image draw_floor(const Camera& camera, const Daylight& light, float height) {
    constexpr int cell = 8;
    Eigen::ArrayXXf share(canvas_width / cell + 2, canvas_height / cell + 2);
    const float unshaded = light.on(camera.up * 1e6F, camera.up).sum();
    for_each_index(share.cols(), {}, [&](int y) {
        for (int x = 0; x < share.rows(); ++x) {
            share(x, y) = light.on(camera.on_floor(Vector2f(x, y) * cell, height), camera.up).sum() / unshaded;
        }
    });
    for (int pass = 0; pass < 6; ++pass) {
        share = blurred_down(share, pass % 2 == 0 ? 4 : 2).transpose().eval();
    }
    Image image(canvas_width, canvas_height, Colour::Zero());
    for_each_index(canvas_height, {}, [&](int y) {
        const Eigen::ArrayXf row = share.col(y / cell) * (cell - y % cell) + share.col(y / cell + 1) * (y % cell);
        for (int x = 0; x < canvas_width; ++x) {
            const float lit = (row[x / cell] * (cell - x % cell) + row[x / cell + 1] * (x % cell)) / (cell * cell);
            image.at(x, y) = backdrop(y) * (0.3F + 0.7F * lit);
        }
    });
    return image;
}

/// A bare face of a voxel that looks towards the camera.
struct VisibleFace {
    const SurfaceVoxel* voxel = nullptr;
    int axis = 0;
    Vector3f normal;
    Colour colour;

    Vector3f centre() const { return voxel->centre + normal / 2; }
};

std::vector<VisibleFace> visible_faces(std::span<const SurfaceVoxel> surface_voxels, const Camera& camera) {
    std::vector<VisibleFace> faces;
    for (const SurfaceVoxel& voxel : surface_voxels) {
        for (int axis = 0; axis < 3; ++axis) {
            const int side = camera.towards[axis] > 0 ? 1 : 0;
            if ((voxel.bare_faces & (1U << (2 * axis + side))) != 0) {
                faces.push_back({&voxel, axis, Vector3f::Unit(axis) * (2 * side - 1), Colour::Zero()});
            }
        }
    }
    return faces;
}

Colour shade(const Vector3f& point, const Vector3f& normal, const Camera& camera, const Daylight& light,
             const Vector3f& sun) {
    const Colour lit = light.on(point + 2.2F * normal, normal);
    const float gleam = std::pow(std::max(0.0F, normal.dot((sun + camera.towards).normalized())), 36.0F);
    return Colour(0.16F, 0.42F, 0.66F) * (lit + 0.05F) + 0.16F * gleam * lit;
}

/// Voxels that are large on the screen are shown as the cubes that they are.
Vector3f voxel_normal(const VisibleFace& face, const Camera& camera) {
    const float blocky = std::clamp((camera.zoom - 12) / 40, 0.02F, 1.0F);
    return ((1 - blocky) * face.voxel->normal + blocky * face.normal).normalized();
}

void draw_faces(const std::vector<VisibleFace>& faces, const Camera& camera, Image& image) {
    Eigen::ArrayXXf nearest = Eigen::ArrayXXf::Constant(canvas_width, canvas_height, -1e9F);
    for (const VisibleFace& face : faces) {
        Eigen::Matrix2f edges;
        edges << camera.axes.col((face.axis + 1) % 3), camera.axes.col((face.axis + 2) % 3);
        const Eigen::Matrix2f to_face = edges.inverse();
        const Vector2f centre = camera.project(face.centre());
        const Vector2f reach = edges.cwiseAbs().rowwise().sum() / 2;
        const Eigen::Array2i low = (centre - reach).array().cast<int>().max(0);
        const Eigen::Array2i high =
            ((centre + reach).array().cast<int>() + 2).min(Eigen::Array2i(canvas_width, canvas_height));
        // Equal cubes on a grid hide each other in the order of their centres.
        const float depth = camera.towards.dot(face.voxel->centre);
        for (int y = low.y(); y < high.y(); ++y) {
            for (int x = low.x(); x < high.x(); ++x) {
                if (depth > nearest(x, y) && (to_face * (Vector2f(x, y) - centre)).cwiseAbs().maxCoeff() <= 0.501F) {
                    nearest(x, y) = depth;
                    image.at(x, y) = face.colour;
                }
            }
        }
    }
}

/// Draws the mesh of a volume if one is given, and otherwise its voxels.
Image draw_picture(const Volume& volume, const SolidMesh* mesh, int up_axis) {
    const std::vector<SurfaceVoxel> surface_voxels = find_surface_voxels(volume, finest_side);
    if (surface_voxels.empty()) {
        Image image(canvas_width / 2, canvas_height / 2, backdrop(0));
        draw_text(image, image.width() / 2, image.height() / 2, "No voxel is inside",
                  {28, srgb(0x555c68), Align::centre});
        return image;
    }
    Eigen::AlignedBox3f box;
    for (const SurfaceVoxel& voxel : surface_voxels) {
        box.extend(voxel.centre);
    }
    const Camera camera(surface_voxels, box, up_axis);
    const Vector3f sun = (camera.up - 0.75F * camera.right + 0.6F * camera.towards).normalized();
    const Daylight light(surface_voxels, box, camera.up, sun);
    Image image = draw_floor(camera, light, box.min()[up_axis] - 0.5F);
    if (mesh != nullptr) {
        std::vector<Vector3f> places(mesh->vertices.size());
        std::ranges::transform(mesh->vertices, places.begin(), [&](const Vec3& vertex) {
            return Vector3f(((vertex - volume.grid().origin).array() / volume.grid().voxel_size - 0.5).cast<float>());
        });
        Eigen::Affine3f view = Eigen::Affine3f::Identity();
        view.linear() << camera.axes, camera.towards.transpose();
        view.translation().head<2>() = camera.shift;
        draw_mesh(
            *mesh, places, view,
            [&](const Vector3f& point, const Vector3f& normal) { return shade(point, normal, camera, light, sun); },
            image);
        return image.halved();
    }
    std::vector<VisibleFace> faces = visible_faces(surface_voxels, camera);
    constexpr std::size_t batches = 64;
    for_each_index(batches, {}, [&](std::size_t batch) {
        for (std::size_t i = faces.size() * batch / batches; i < faces.size() * (batch + 1) / batches; ++i) {
            faces[i].colour = shade(faces[i].centre(), voxel_normal(faces[i], camera), camera, light, sun);
        }
    });
    draw_faces(faces, camera, image);
    return image.halved();
}

}  // namespace

Image draw_volume(const Volume& volume, int up_axis) {
    return draw_picture(volume, nullptr, up_axis);
}

Image draw_solid(const CsgNode& csg, const Volume& volume, int up_axis) {
    const Grid& grid = volume.grid();
    const double size = std::max(grid.voxel_size, grid.bounds().sizes().maxCoeff() / finest_solid);
    if (grid.layer_height > 0 || size > grid.voxel_size * (1 + tie)) {
        return draw_solid(csg, voxelize(csg, Grid::centred(grid.bounds(), size)), up_axis);
    }
    if (std::ranges::max(grid.shape) <= coarsest_solid) {
        return draw_volume(volume, up_axis);
    }
    const SolidMesh mesh = solid_mesh(csg, volume);
    return draw_picture(volume, &mesh, up_axis);
}

}  // namespace soapwire
