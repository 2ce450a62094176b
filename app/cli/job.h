#pragma once

#include <nlohmann/json.hpp>

#include "app/cli/arguments.h"
#include "app/cli/console.h"
#include "modeling/scene/voxelize.h"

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

    Network network(std::size_t input = 0);
    LoopSet loops(const Network& network, std::size_t input = 0);
    Solid solid(std::size_t input = 0);

    Method method() const { return arguments.method == "arrangement" ? Method::arrangement : Method::one_shot; }
    /// As the options say, and otherwise around `model`.
    Grid grid(const Box3& model, int default_resolution = 128) const;

    void warn(const std::string& warning);
    /// Prints `result` with the warnings under --json, and otherwise `text` on standard output.
    void answer(Json result, const std::string& text) const;
    /// The same for a command whose result is a file: `summary` goes to standard error, unless --quiet.
    void report(Json result, const std::string& summary) const;

    const Arguments arguments;
    Seconds seconds;

private:
    void warn_about(std::size_t input, std::span<const std::string> warnings);
    LoopOptions loop_options(const Network& network) const;

    Warnings warnings_;
};

}  // namespace soapwire::cli
