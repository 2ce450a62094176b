#pragma once

#include <QOpenGLBuffer>
#include <QOpenGLExtraFunctions>
#include <QOpenGLShaderProgram>
#include <QOpenGLTexture>
#include <QOpenGLVertexArrayObject>

#include "app/studio/tools/tool.h"
#include "app/studio/view/curve_lines.h"

namespace soapwire::studio {

/// Draws the engine's preview with OpenGL. One context must be current when a renderer is made, used and destroyed.
class Renderer : private QOpenGLExtraFunctions {
public:
    /// Throws Error if the shaders cannot be built.
    explicit Renderer(const Workspace& workspace);

    /// Draws one frame. `ratio` is the number of device pixels per device-independent pixel.
    void draw(const Tool::ViewNeeds& view_needs, double ratio);

private:
    struct Mesh {
        QOpenGLBuffer points{QOpenGLBuffer::VertexBuffer};
        QOpenGLBuffer corners{QOpenGLBuffer::IndexBuffer};
        int corner_count = 0;
        bool is_used = false;
    };

    void use(QOpenGLShaderProgram& program);
    void set_transform(QOpenGLShaderProgram& program, const Affine& transform);
    void draw_sky();
    void draw_patches(bool open);
    void patch_mesh(const std::shared_ptr<const PatchMesh>& patch, const Affine& transform);
    void voxel_mesh();
    void draw_mesh(const std::shared_ptr<const void>& owner, std::span<const ShadedPoint> points,
                   const std::function<std::vector<std::uint32_t>()>& corners);
    void draw_slice();
    void draw_images();
    void draw_lines(const CurveLines& lines, const Affine& transform, double lift, bool hidden_too);

    const Workspace& workspace_;
    double ratio_ = 1;
    double reach_ = 1;
    QOpenGLVertexArrayObject layout_;
    QOpenGLShaderProgram sky_;
    QOpenGLShaderProgram surface_;
    QOpenGLShaderProgram line_;
    QOpenGLShaderProgram slice_;
    QOpenGLShaderProgram image_;
    /// The texture of each reference image, or null if it cannot be decoded.
    std::map<std::shared_ptr<const std::string>, std::unique_ptr<QOpenGLTexture>> images_;
    QOpenGLBuffer wire_ends_;
    std::map<std::shared_ptr<const void>, Mesh> meshes_;
    std::shared_ptr<const Slice> loaded_slice_;
    Vec2 slice_range_;
    QOpenGLTexture slice_values_{QOpenGLTexture::Target2D};
    QOpenGLTexture ramp_{QOpenGLTexture::Target2D};
};

}  // namespace soapwire::studio
