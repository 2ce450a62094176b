#include "app/cli/job.h"

#include <iostream>
#include <utility>

#include "modeling/io/cycle.h"
#include "modeling/io/read.h"

namespace soapwire::cli {

Json to_json(const Vec3& point) {
    return Json::array({point.x(), point.y(), point.z()});
}

Network Job::network(std::size_t input) {
    const Stopwatch watch(seconds.read);
    const bool has_loops = input == 0 && !arguments.loops.empty();
    Network result = read_network(arguments.inputs[input],
                                  {has_loops ? 0 : arguments.snap, arguments.tolerance, arguments.wireframe});
    warn_about(input, std::exchange(result.warnings, {}));
    return result;
}

LoopOptions Job::loop_options(const Network& network) const {
    LoopOptions options;
    if (!arguments.loops.empty()) {
        options.given = read_cycle(arguments.loops, network);
    }
    for (const std::size_t loop : arguments.open) {
        options.open.push_back(LoopId{loop});
    }
    for (const std::size_t stroke : arguments.boundary) {
        if (stroke >= network.routes.size()) {
            throw WrongCall(fmt::format("{}: there is no curve {} for --boundary: the file has {}, numbered from 0",
                                        arguments.inputs.front(), stroke, counted(network.routes.size(), "curve")));
        }
        for (const Step step : network.routes[stroke]) {
            options.constraints.patches[step.curve] = 1;
        }
    }
    return options;
}

LoopSet Job::loops(const Network& network, std::size_t input) {
    const Stopwatch watch(seconds.loops);
    const LoopOptions options = input == 0 ? loop_options(network) : LoopOptions();
    try {
        LoopSet found = find_loops(network, options);
        warn_about(input, std::exchange(found.warnings, {}));
        return found;
    } catch (const UnknownIndex& error) {
        throw WrongCall(fmt::format("{}: {}", arguments.inputs[input], error.what()));
    } catch (const Error& error) {
        throw Error(fmt::format("{}: {}", arguments.inputs[input], error.what()));
    }
}

Solid Job::solid(std::size_t input) {
    Network curves = network(input);
    LoopSet found = loops(curves, input);
    const SurfaceOptions options{arguments.surface == "harmonic" ? Surface::harmonic : Surface::minimal,
                                 arguments.tolerance};
    Solid result = [&] {
        const Stopwatch watch(seconds.surface);
        ProgressBar bar("Spanning", arguments.quiet);
        return span_loops(std::move(curves), std::move(found), options, std::ref(bar));
    }();
    warn_about(input, result.warnings);
    return result;
}

Grid Job::grid(const Box3& model, int default_resolution) const {
    const std::vector<double>& given = arguments.bounds;
    const Box3 box = given.empty() ? model : Box3(Vec3(given.data()), Vec3(&given[3]));
    const double size =
        arguments.voxel_size.value_or(box.sizes().maxCoeff() / arguments.resolution.value_or(default_resolution));
    return given.empty() ? Grid::centred(box, size) : Grid::from_corner(box, size);
}

void Job::warn(const std::string& warning) {
    warnings_.push_back(warning);
    if (!arguments.quiet) {
        std::cerr << "soapwire: warning: " << warning << '\n';
    }
}

void Job::warn_about(std::size_t input, std::span<const std::string> warnings) {
    for (const std::string& warning : warnings) {
        warn(fmt::format("{}: {}", arguments.inputs[input], warning));
    }
}

void Job::answer(Json result, const std::string& text) const {
    if (arguments.json) {
        result["warnings"] = warnings_;
        std::cout << result.dump(-1, ' ', false, Json::error_handler_t::replace) << '\n';
    } else {
        std::cout << text;
    }
}

void Job::report(Json result, const std::string& summary) const {
    answer(std::move(result), "");
    if (!arguments.quiet && !arguments.json) {
        std::cerr << summary << '\n';
    }
}

}  // namespace soapwire::cli
