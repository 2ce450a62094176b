#pragma once

#include <filesystem>
#include <functional>
#include <map>
#include <optional>
#include <set>

#include "modeling/network/painted_strokes.h"
#include "modeling/network/sketch.h"
#include "modeling/surfacing/imported_surface.h"

// The options, results and limits that the readers of sketches and meshes share.
namespace soapwire {

struct ReadOptions {
    /// Curves closer than this distance are joined. If it is not given, it is chosen from the sketch; 0 joins only what
    /// coincides.
    std::optional<double> snap;
    /// How closely curved pieces are followed, as a share of their size.
    double tolerance = 1e-3;
    /// Takes the edges of a mesh's faces as curves, after the file's own curves.
    bool wireframe = false;
    /// Takes the faces and surfaces of a file that also has curves.
    bool mesh = false;
    /// A callback that is called while the strokes are repaired, and may throw to cancel.
    Checkpoint checkpoint = [] {};
    /// Whether strokes outline a surface or are paint. Paint is not repaired.
    StrokeUse strokes = StrokeUse::network;
    /// Takes the curves of a file that also has faces, even if they close no loop. Ignored if `mesh` is set.
    bool needs_curves = false;
};

/// All that a parser found in a file, which may have both curves and faces.
struct FileContents : Sketch {
    /// The file's faces and parametric surfaces, or null if it has none.
    std::shared_ptr<const ImportedSurface> surfaces{};
    /// The unit that the file names for its lengths, as one of `unit_symbols`, or empty if it names none of them.
    std::string unit{};
    /// The width of the brush that drew each stroke, or empty if the format has no widths.
    std::vector<double> widths{};
    /// Whether the faces and the curves are different parts of the model, and not two ways to describe the same shape.
    bool has_faces_beside_curves = false;
};

/// Limits on the size of a sketch, because transforms and repetition can expand a small file enormously.
inline constexpr std::size_t most_sketch_points = 20'000'000;
inline constexpr std::size_t most_sketch_curves = 1'000'000;

/// Gathers what a file has beside its curves: faces, surfaces, and a count of what the reader passes over.
class NonCurveContent {
public:
    explicit NonCurveContent(const ReadOptions& options)
        : wireframe_(options.wireframe), needs_faces_(options.wireframe || options.mesh) {}

    /// Counts skipped items for a warning. `what` is a singular noun whose plural adds an s.
    void skip(const std::string& what, std::size_t count = 1) { skipped_[what] += count; }
    /// Adds the edges of a face if a wireframe is wanted.
    void add_face(const Polyline& corners);

    void set_vertices(std::vector<Vec3> vertices) { mesh_.vertices = std::move(vertices); }
    const std::vector<Vec3>& vertices() const { return mesh_.vertices; }
    /// Triangulates a face into the mesh, or adds its edges if a wireframe is wanted. `corners` are indices into
    /// `vertices()`.
    void add_polygon(std::span<const std::size_t> corners);
    /// Adds a mesh that `transform` places, for a format that may use a mesh many times. Each of `faces` is a list of
    /// valid indices into `points`. Under a mirroring transform the faces are reversed, so that they still face
    /// outwards. Throws Error if a point is not finite, or the meshes together pass `most_sketch_points`.
    template <class Faces>
    void add_placed(std::span<const Vec3> points, const Faces& faces, const Affine& transform) {
        const std::size_t first = add_placed_vertices(points, transform);
        const bool mirrors = transform.linear().determinant() < 0;
        std::vector<std::size_t> corners;
        for (const auto& face : faces) {
            corners.assign(face.begin(), face.end());
            std::ranges::for_each(corners, [&](std::size_t& corner) { corner += first; });
            if (mirrors && !corners.empty()) {
                std::reverse(corners.begin() + 1, corners.end());
            }
            count_placed(placed_triangles_, std::max<std::size_t>(corners.size(), 3) - 2, "triangles");
            add_polygon(corners);
        }
    }
    /// Calls `read`, which adds faces. If it throws Error, all faces are dropped, and later calls do nothing. `finish`
    /// then throws that error, unless the file has curves to use instead.
    void try_faces(const std::function<void()>& read);
    void add_surface(gwn::Nurbs surface) { surfaces_.push_back({std::move(surface)}); }

    /// Adds the warnings, the ImportedSurface and the edges of a wireframe, each edge once, to `sketch`.
    void finish(FileContents& sketch) const;

private:
    /// Returns the index of the first new vertex.
    std::size_t add_placed_vertices(std::span<const Vec3> points, const Affine& transform);
    static void count_placed(std::size_t& total, std::size_t more, std::string_view noun);

    bool wireframe_;
    bool needs_faces_;
    /// The message of the error that `try_faces` caught, if any.
    std::string face_fault_;
    std::size_t placed_vertices_ = 0;
    std::size_t placed_triangles_ = 0;
    std::map<std::string, std::size_t> skipped_;
    std::set<std::array<double, 6>> seen_;
    std::vector<Polyline> edges_;
    TriangleMesh mesh_;
    std::vector<SurfaceDefinition> surfaces_;
};

}  // namespace soapwire
