#pragma once

#include <string>
#include <vector>

namespace soapwire::bench {

/// The time, memory and output of one run of the command line.
struct CommandRun {
    double seconds = 0;
    double megabytes = 0;
    /// The text that the command printed on standard output.
    std::string output;
};

/// The quickest of a few runs of `soapwire` with --json and these arguments, among which is -o. Throws Error if one
/// fails.
CommandRun time_command(std::vector<std::string> words, int runs = 3);

/// A name in the temporary folder, whose file is removed when the benchmarks end.
std::string scratch_name(const std::string& ending);

}  // namespace soapwire::bench
