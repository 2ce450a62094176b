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

    /// An input as it is, but for the options that replace a project's settings.
    Scene read(std::size_t input = 0);
    /// The inputs with their loops, combined if there are several, and turned for the output.
    Scene scene();
    /// Turns a scene as --output-up asks. Without that option, returns it unchanged.
    Scene turned_for_output(Scene scene) const;
    /// Of that scene. It has a body.
    EvaluatedScene evaluate(const Scene& scene);
    /// If the input is a 2D drawing.
    std::optional<PlanarWinding> outline();

    Method method() const { return arguments.method == "arrangement" ? Method::arrangement : Method::one_shot; }
    /// `defaults`, but for what the options say.
    Sampling sampling(Sampling defaults) const;

    void warn(const std::string& warning);
    /// Prints `result` with the warnings under --json, and otherwise `text` on standard output.
    void answer(Json result, const std::string& text) const;
    /// The same for a command whose result is a file: `summary` goes to standard error, unless --quiet.
    void report(Json result, const std::string& summary) const;

    const Arguments arguments;
    Seconds seconds;

private:
    Scene with_loops(std::size_t input);
    void warn_about(std::size_t input, std::span<const std::string> warnings);

    Warnings warnings_;
    /// The input that each drawing came from.
    std::map<const ShapeSource*, std::size_t> origins_;
};

}  // namespace soapwire::cli
