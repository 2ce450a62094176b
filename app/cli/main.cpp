#include <tbb/global_control.h>
#include <tbb/info.h>

#include <iostream>
#include <map>

#include "app/cli/commands.h"
#include "app/cli/process.h"
#include "modeling/common/advice.h"

namespace soapwire::cli {
namespace {

void run(const Arguments& arguments) {
    const std::map<std::string, void (*)(Job&)> commands{
        {"info", run_info},       {"loops", run_loops},      {"surface", run_surface}, {"convert", run_convert},
        {"winding", run_winding}, {"slice", run_slice},      {"voxelize", run_volume}, {"solidify", run_volume},
        {"union", run_volume},    {"intersect", run_volume}, {"subtract", run_volume}};
    const tbb::global_control threads(tbb::global_control::max_allowed_parallelism,
                                      arguments.threads.value_or(tbb::info::default_concurrency()));
    Job job(arguments);
    commands.at(arguments.command)(job);
    if (!std::cout.flush()) {
        throw Error("cannot write to standard output");
    }
}

}  // namespace
}  // namespace soapwire::cli

int main(int count, char** words) {
    soapwire::declare_front_end(soapwire::FrontEnd::command_line);
    soapwire::cli::prepare_process();
    try {
        if (const auto arguments = soapwire::cli::parse_arguments(count, words)) {
            soapwire::cli::run(*arguments);
        }
        return 0;
    } catch (const soapwire::cli::WrongCall& error) {
        std::cerr << "soapwire: " << error.what() << " (see --help)\n";
        return 2;
    } catch (const std::bad_alloc&) {
        std::cerr << "soapwire: out of memory: try a lower resolution, or a smaller region with --bounds\n";
    } catch (const std::exception& error) {
        std::cerr << "soapwire: " << error.what() << '\n';
    }
    return 1;
}
