#pragma once

#include <filesystem>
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
    /// Strokes that are taken for paint are not repaired.
    StrokeUse strokes = StrokeUse::network;
};

/// All that a parser found in a file, which may have both curves and faces.
struct FileContents : Sketch {
    /// The file's faces and parametric surfaces, or null if it has none.
    std::shared_ptr<const ImportedSurface> surfaces{};
    /// The unit that the file names for its lengths, as one of `unit_symbols`, or empty if it names none of them.
    std::string unit{};
};

/// Limits on the size of a sketch, because transforms and repetition can expand a small file enormously.
inline constexpr std::size_t most_sketch_points = 20'000'000;
inline constexpr std::size_t most_sketch_curves = 1'000'000;

/// Gathers what a file has beside its curves: faces, surfaces, and a count of what the reader passes over.
class NonCurveContent {
public:
    explicit NonCurveContent(const ReadOptions& options) : wireframe_(options.wireframe) {}

    /// Counts skipped items for a warning. `what` is a singular noun whose plural adds an s.
    void skip(const std::string& what, std::size_t count = 1) { skipped_[what] += count; }
    /// Adds the edges of a face if a wireframe is wanted, and otherwise counts the face as skipped.
    void add_face(const Polyline& corners);

    void set_vertices(std::vector<Vec3> vertices) { mesh_.vertices = std::move(vertices); }
    const std::vector<Vec3>& vertices() const { return mesh_.vertices; }
    /// Triangulates a face into the mesh, or adds its edges if a wireframe is wanted. `corners` are indices into
    /// `vertices()`.
    void add_polygon(std::span<const std::size_t> corners);
    void add_surface(gwn::Nurbs surface) { surfaces_.push_back({std::move(surface)}); }

    /// Adds the warnings, the ImportedSurface and the edges of a wireframe, each edge once, to `sketch`.
    void finish(FileContents& sketch) const;

private:
    bool wireframe_;
    std::map<std::string, std::size_t> skipped_;
    std::size_t faces_ = 0;
    std::set<std::array<double, 6>> seen_;
    std::vector<Polyline> edges_;
    TriangleMesh mesh_;
    std::vector<SurfaceDefinition> surfaces_;
};

}  // namespace soapwire
