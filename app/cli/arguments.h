#pragma once

#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

namespace soapwire::cli {

/// An error in the command line itself, whatever the input files hold. The program exits with status 2.
class WrongCall : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// The command line, checked as far as it can be without reading a file. docs/command-line.md has the meanings.
struct Arguments {
    std::string command;
    std::vector<std::string> inputs;
    std::string output;
    bool json = false;
    bool quiet = false;
    std::optional<int> threads;

    std::optional<double> snap;
    bool wireframe = false;
    bool mesh = false;
    bool flip = false;
    std::string loops;
    std::vector<std::size_t> open;
    std::vector<std::size_t> boundary;
    std::string surface;
    std::optional<double> crease;
    std::optional<double> tolerance;
    std::optional<int> samples;

    bool solidify = false;
    std::string thickness;
    std::optional<double> shell;
    std::optional<double> offset;
    std::string fill;
    bool orient = false;
    std::string strokes;
    std::string simplify;
    std::optional<double> fit;
    std::optional<double> layer_height;

    std::string method = "one-shot";
    std::optional<double> accuracy;
    std::string roots = "subdivision";
    std::string points;
    std::string axis = "z";
    std::optional<double> at;
    std::optional<int> resolution;
    std::optional<double> voxel_size;
    std::vector<double> bounds;
    bool field = false;
    bool level_set = false;
    bool blend = false;
    std::string preview;
    std::string up;
    std::string output_up;
    std::string unit;
};

/// Parses and checks the command line. Prints the help or the version if asked to, and then returns nothing. Throws
/// WrongCall for invalid arguments.
std::optional<Arguments> parse_arguments(int count, const char* const* words);

}  // namespace soapwire::cli
