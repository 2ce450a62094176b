#pragma once

#include <filesystem>
#include <map>
#include <optional>
#include <set>

#include "modeling/network/sketch.h"

// What the readers of sketches share.
namespace soapwire {

struct ReadOptions {
    /// Curves closer than this meet. If not given, it is chosen from the sketch; 0 joins only what coincides.
    std::optional<double> snap;
    /// How closely curved pieces are followed, as a share of their size.
    double tolerance = 1e-3;
    /// Takes the edges of a mesh's faces as curves, after the file's own curves.
    bool wireframe = false;
};

/// Transforms and repetition can make far more of a file than it holds.
inline constexpr std::size_t most_sketch_points = 20'000'000;

/// Counts what a reader passes over, and the faces of a mesh, which it passes over unless a wireframe is wanted.
class Leftovers {
public:
    explicit Leftovers(const ReadOptions& options) : wireframe_(options.wireframe) {}

    /// `what` is a singular noun that takes an s.
    void skip(const std::string& what, std::size_t count = 1) { skipped_[what] += count; }
    void add_face(const Polyline& corners);

    /// Adds the warnings and the edges, each once.
    void finish(Sketch& sketch) const;

private:
    bool wireframe_;
    std::map<std::string, std::size_t> skipped_;
    std::size_t faces_ = 0;
    std::set<std::array<double, 6>> seen_;
    std::vector<Polyline> edges_;
};

}  // namespace soapwire
