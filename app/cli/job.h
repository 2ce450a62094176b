#pragma once

#include <nlohmann/json.hpp>

#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "modeling/scene/evaluated_scene.h"
#include "modeling/volume/planar_sampling.h"

namespace soapwire::cli {

using Json = nlohmann::ordered_json;

Json to_json(const Vec3& point);

/// One run of a command: takes its inputs through the stages that the arguments describe, and keeps the times and
/// warnings.
class Job {
public:
    struct Seconds {
        double read = 0;
        double loops = 0;
        double surface = 0;
        double evaluate = 0;
        double write = 0;
    };

    explicit Job(Arguments given) : arguments(std::move(given)) {}

    /// Reads one input, and applies the options that replace a project's settings. Does not search for loops.
    Scene read(std::size_t input = 0);
    /// Reads all inputs, finds their loops, combines them if there are several, and applies --fit and --output-up.
    Scene scene();
    /// Scales, turns and labels a scene as --fit, --output-up and --unit ask.
    Scene placed_for_output(Scene scene) const;
    /// Spans the patches of a scene that `scene()` returned, and reports their warnings. The result has a CSG tree.
    EvaluatedScene evaluate(const Scene& scene);
    /// Reads the input as a 2D drawing, or returns nothing if it is another kind of file.
    std::optional<PlanarWinding> outline();

    gwn::Evaluation evaluation() const {
        return {arguments.method == "arrangement" ? Method::arrangement : Method::one_shot, arguments.accuracy};
    }
    /// Returns `defaults`, overridden by --bounds, --resolution and --voxel-size.
    Sampling sampling(Sampling defaults) const;

    void warn(const std::string& warning);
    /// Prints `result` with the warnings under --json, and otherwise `text` on standard output.
    void answer(Json result, const std::string& text) const;
    /// Reports on a command that wrote a file: prints `result` under --json, and otherwise `summary` on standard error,
    /// unless --quiet was given.
    void report(Json result, const std::string& summary) const;

    const Arguments arguments;
    Seconds seconds;

private:
    Scene with_loops(std::size_t input);
    void warn_about(std::size_t input, std::span<const std::string> warnings);

    Warnings warnings_;
    /// The index of the input that each shape came from.
    std::map<const ShapeSource*, std::size_t> origins_;
};

}  // namespace soapwire::cli
