#include "app/studio/view/renderer.h"

#include "app/studio/look/colours.h"
#include "app/studio/state/picking.h"
#include "app/studio/state/reference_images.h"
#include "app/studio/view/shaders.h"
#include "modeling/render/slice_picture.h"

namespace soapwire::studio {
namespace {

/// The distance by which curves are moved towards the eye so that patches do not hide them, in pixel lengths.
constexpr double line_lift = 7;
constexpr float hidden_opacity = 0.28F;

void build(QOpenGLShaderProgram& program, const char* vertex, const char* fragment, const char* geometry = nullptr) {
    if (!program.addShaderFromSourceCode(QOpenGLShader::Vertex, vertex) ||
        (geometry != nullptr && !program.addShaderFromSourceCode(QOpenGLShader::Geometry, geometry)) ||
        !program.addShaderFromSourceCode(QOpenGLShader::Fragment, fragment) || !program.link()) {
        throw Error(program.log().toStdString());
    }
}

QMatrix4x4 to_qt(const Eigen::Matrix4d& matrix) {
    const Eigen::Matrix<float, 4, 4, Eigen::RowMajor> rows = matrix.cast<float>();
    return QMatrix4x4(rows.data());
}

template <class Value>
void upload(QOpenGLBuffer& buffer, std::span<const Value> values) {
    buffer.create();
    buffer.bind();
    buffer.allocate(values.data(), static_cast<int>(values.size_bytes()));
}

}  // namespace

Renderer::Renderer(const Workspace& workspace) : workspace_(workspace) {
    initializeOpenGLFunctions();
    layout_.create();
    build(sky_, shaders::sky_vertex, shaders::sky_fragment);
    build(surface_, shaders::surface_vertex, shaders::surface_fragment);
    build(line_, shaders::line_vertex, shaders::line_fragment, shaders::line_geometry);
    build(slice_, shaders::slice_vertex, shaders::slice_fragment);
    build(image_, shaders::slice_vertex, shaders::image_fragment);
    QImage ramp(256, 1, QImage::Format_RGB32);
    for (int i = 0; i < ramp.width(); ++i) {
        ramp.setPixel(i, 0, ValueScale{0, 255}(i));
    }
    ramp_.setData(ramp, QOpenGLTexture::DontGenerateMipMaps);
    ramp_.setWrapMode(QOpenGLTexture::ClampToEdge);
}

void Renderer::draw(const Tool::ViewNeeds& view_needs, double ratio) {
    const Preview& preview = workspace_.engine.preview();
    const Camera& camera = workspace_.camera();
    const ViewSettings& view = workspace_.view();
    ratio_ = ratio;
    reach_ = 2 * camera.distance + (preview.bounds.isEmpty() ? 0
                                                             : preview.bounds.exteriorDistance(camera.target) +
                                                                   2 * preview.bounds.diagonal().norm());
    const QOpenGLVertexArrayObject::Binder bound(&layout_);
    glDepthMask(GL_TRUE);
    glClear(GL_DEPTH_BUFFER_BIT);
    draw_sky();
    glEnable(GL_DEPTH_TEST);
    if (view.shading == Shading::patches || (view.shading == Shading::solid && !preview.solid)) {
        draw_patches(false);
    } else if (preview.solid) {
        use(surface_);
        surface_.setUniformValue("front", colours::voxel);
        surface_.setUniformValue("back", colours::voxel.darker(150));
        patch_mesh(preview.solid->mesh, Affine::Identity());
    } else if (preview.voxels) {
        voxel_mesh();
    }
    glEnable(GL_BLEND);
    glBlendFuncSeparate(GL_SRC_ALPHA, GL_ONE_MINUS_SRC_ALPHA, GL_ZERO, GL_ONE);
    if (preview.slice) {
        draw_slice();
    }
    glDepthMask(GL_FALSE);
    draw_images();
    if (view.grid || view_needs.grid) {
        const bool is_side_on = camera.orthographic && std::abs(camera.back()[camera.facing_axis()]) > 0.9999;
        const Plane floor(Vec3::Unit(is_side_on ? camera.facing_axis() : camera.up_axis), 0);
        draw_lines(grid_lines(workspace_, view_needs.grid.value_or(floor)), Affine::Identity(),
                   -3 * camera.pixel_size(camera.target), false);
    }
    if (view_needs.open_loops) {
        draw_patches(true);
    }
    const double lift =
        line_lift * camera.pixel_size(camera.target) + (preview.voxels ? preview.voxels->grid.voxel_size : 0);
    for (const RenderMesh& render_mesh : preview.render_meshes) {
        draw_lines(shape_lines(render_mesh, workspace_), render_mesh.transform, lift,
                   view.x_ray || view_needs.hidden_curves);
    }
    glDepthMask(GL_TRUE);
    std::erase_if(meshes_, [](const auto& entry) { return !entry.second.is_used; });
    for (auto& [owner, mesh] : meshes_) {
        mesh.is_used = false;
    }
}

// The eye's coordinates are in units of the camera's distance, so that single precision serves a model of any size.
void Renderer::use(QOpenGLShaderProgram& program) {
    Camera unit = workspace_.camera();
    unit.distance = 1;
    const double distance = workspace_.camera().distance;
    program.bind();
    program.setUniformValue("projection", to_qt(unit.projection(reach_ / distance)));
    Eigen::Vector4d cut(0, 0, 0, 1);
    if (const std::optional<Plane> plane = cutaway(workspace_)) {
        cut << unit.axes().transpose() * plane->normal(), plane->signedDistance(workspace_.camera().eye()) / distance;
    }
    program.setUniformValue("cut", QVector4D(cut[0], cut[1], cut[2], cut[3]));
    for (int attribute = 0; attribute < 3; ++attribute) {
        program.disableAttributeArray(attribute);
    }
}

void Renderer::set_transform(QOpenGLShaderProgram& program, const Affine& transform) {
    const Affine view = Eigen::Scaling(1 / workspace_.camera().distance) * workspace_.camera().view() * transform;
    program.setUniformValue("view", to_qt(view.matrix()));
    const Eigen::Matrix<float, 3, 3, Eigen::RowMajor> turn =
        view.linear().normalized().inverse().transpose().cast<float>();
    program.setUniformValue("turn", QMatrix3x3(turn.data()));
    glFrontFace(transform.linear().determinant() < 0 ? GL_CW : GL_CCW);
}

void Renderer::draw_sky() {
    glDisable(GL_DEPTH_TEST);
    glDisable(GL_BLEND);
    use(sky_);
    sky_.setUniformValue("top", colours::sky_top);
    sky_.setUniformValue("bottom", colours::sky_bottom);
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void Renderer::draw_patches(bool open) {
    const Selection& selection = workspace_.document.selection();
    use(surface_);
    for (const RenderMesh& render_mesh : workspace_.engine.preview().render_meshes) {
        for (std::size_t i = 0; i < render_mesh.patches.size(); ++i) {
            const auto& patch = render_mesh.patches[i];
            if (!patch || (render_mesh.solid && render_mesh.solid->loops[i].open) != open) {
                continue;
            }
            const bool is_selected = render_mesh.solid && render_mesh.node == selection.active && selection.loop &&
                                     selection.loop->is_same(render_mesh.solid->loops[i]);
            const QColor ghost = faded(colours::boundary, 0.22);
            surface_.setUniformValue("front",
                                     open ? ghost : (is_selected ? colours::selected.lighter(120) : colours::front));
            surface_.setUniformValue("back",
                                     open ? ghost : (is_selected ? colours::selected.darker(130) : colours::back));
            patch_mesh(patch, render_mesh.transform);
        }
        const bool is_selected = is_in_selection(render_mesh, workspace_);
        surface_.setUniformValue("front", is_selected ? colours::selected.lighter(130) : colours::front);
        surface_.setUniformValue("back", colours::back);
        for (std::size_t i = 0; !open && i < render_mesh.faces.size(); ++i) {
            patch_mesh(render_mesh.faces[i], render_mesh.transform);
        }
    }
}

void Renderer::patch_mesh(const std::shared_ptr<const PatchMesh>& patch, const Affine& transform) {
    set_transform(surface_, transform * Eigen::Translation3d(patch->origin));
    draw_mesh(patch, patch->vertices, [&] {
        std::vector<std::uint32_t> corners;
        for (const auto& triangle : patch->triangles) {
            corners.insert(corners.end(), triangle.begin(), triangle.end());
        }
        return corners;
    });
}

void Renderer::voxel_mesh() {
    const auto& voxels = workspace_.engine.preview().voxels;
    use(surface_);
    surface_.setUniformValue("front", colours::voxel);
    surface_.setUniformValue("back", colours::voxel.darker(150));
    set_transform(surface_,
                  Affine(Eigen::Translation3d(voxels->grid.origin) * Eigen::Scaling(voxels->grid.voxel_size)));
    glEnable(GL_CULL_FACE);
    draw_mesh(voxels, voxels->corners, [&] {
        std::vector<std::uint32_t> corners;
        for (std::uint32_t first = 0; first < voxels->corners.size(); first += 4) {
            corners.insert(corners.end(), {first, first + 1, first + 2, first, first + 2, first + 3});
        }
        return corners;
    });
    glDisable(GL_CULL_FACE);
}

void Renderer::draw_mesh(const std::shared_ptr<const void>& owner, std::span<const ShadedPoint> points,
                         const std::function<std::vector<std::uint32_t>()>& corners) {
    Mesh& mesh = meshes_[owner];
    mesh.is_used = true;
    if (!mesh.points.isCreated()) {
        const std::vector<std::uint32_t> indices = corners();
        upload(mesh.points, points);
        upload<std::uint32_t>(mesh.corners, indices);
        mesh.corner_count = static_cast<int>(indices.size());
    }
    mesh.points.bind();
    mesh.corners.bind();
    for (const int attribute : {0, 1}) {
        surface_.enableAttributeArray(attribute);
        surface_.setAttributeBuffer(attribute, GL_FLOAT, attribute * sizeof(Eigen::Vector3f), 3, sizeof(ShadedPoint));
    }
    glEnable(GL_CLIP_DISTANCE0);
    glDrawElements(GL_TRIANGLES, mesh.corner_count, GL_UNSIGNED_INT, nullptr);
    glDisable(GL_CLIP_DISTANCE0);
}

void Renderer::draw_slice() {
    const auto& slice = workspace_.engine.preview().slice;
    const Grid& grid = slice->grid;
    if (std::exchange(loaded_slice_, slice) != slice) {
        const std::vector<float> values(slice->values.begin(), slice->values.end());
        slice_values_.destroy();
        slice_values_.setFormat(QOpenGLTexture::R32F);
        slice_values_.setSize(grid.shape[slice->second_axis()], grid.shape[slice->first_axis()]);
        slice_values_.allocateStorage(QOpenGLTexture::Red, QOpenGLTexture::Float32);
        slice_values_.setData(QOpenGLTexture::Red, QOpenGLTexture::Float32, values.data());
        slice_values_.setMinMagFilters(QOpenGLTexture::Linear, QOpenGLTexture::Linear);
        slice_values_.setWrapMode(QOpenGLTexture::ClampToEdge);
        slice_range_ = colour_range(*slice);
    }
    Affine square = Affine::Identity();
    square.linear() << Vec3::Unit(slice->first_axis()), Vec3::Unit(slice->second_axis()), Vec3::Unit(slice->axis);
    square.linear() = grid.bounds().sizes().asDiagonal() * square.linear();
    square.translation() = grid.origin;
    square.translation()[slice->axis] = slice->at;
    use(slice_);
    set_transform(slice_, square);
    ramp_.bind(1);
    slice_values_.bind(0);
    slice_.setUniformValue("values", 0);
    slice_.setUniformValue("ramp", 1);
    slice_.setUniformValue("range", QVector2D(slice_range_[0], slice_range_[1]));
    glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

void Renderer::draw_images() {
    const Scene& scene = workspace_.document.scene();
    std::erase_if(images_, [&](const auto& entry) {
        return std::ranges::count(scene.images, entry.first, &ReferenceImage::data) == 0;
    });
    for (const ReferenceImage& image : scene.images) {
        const auto [entry, is_new] = images_.try_emplace(image.data);
        if (const QImage picture = is_new ? picture_of(image) : QImage(); !picture.isNull()) {
            entry->second = std::make_unique<QOpenGLTexture>(picture.mirrored());
            entry->second->setMinMagFilters(QOpenGLTexture::LinearMipMapLinear, QOpenGLTexture::Linear);
            entry->second->setWrapMode(QOpenGLTexture::ClampToEdge);
        }
        if (QOpenGLTexture* const texture = entry->second.get()) {
            use(image_);
            set_transform(
                image_, image_square(image, static_cast<double>(texture->height()) / texture->width(), scene.up_axis));
            texture->bind(0);
            glDepthFunc(GL_LESS);
            glDrawArrays(GL_TRIANGLE_STRIP, 0, 4);
        }
    }
}

void Renderer::draw_lines(const CurveLines& lines, const Affine& transform, double lift, bool hidden_too) {
    const Camera& camera = workspace_.camera();
    use(line_);
    set_transform(line_, transform * Eigen::Translation3d(lines.origin));
    line_.setUniformValue("half_screen", camera.screen * ratio_ / 2);
    line_.setUniformValue("scale", static_cast<float>(ratio_));
    line_.setUniformValue("lift", static_cast<float>(lift / camera.distance));
    upload<LineEnd>(wire_ends_, lines.ends);
    line_.setAttributeBuffer(0, GL_FLOAT, 0, 3, sizeof(LineEnd));
    line_.setAttributeBuffer(1, GL_UNSIGNED_BYTE, offsetof(LineEnd, colour), 4, sizeof(LineEnd));
    line_.setAttributeBuffer(2, GL_FLOAT, offsetof(LineEnd, width), 1, sizeof(LineEnd));
    for (int attribute = 0; attribute < 3; ++attribute) {
        line_.enableAttributeArray(attribute);
    }
    for (const bool hidden : {true, false}) {
        if (!hidden || hidden_too) {
            glDepthFunc(hidden ? GL_GREATER : GL_LEQUAL);
            line_.setUniformValue("opacity", hidden ? hidden_opacity : 1.0F);
            glDrawArrays(GL_LINES, 0, static_cast<int>(lines.ends.size()));
        }
    }
}

}  // namespace soapwire::studio
