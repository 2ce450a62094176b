#include "app/cli/arguments.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <cmath>

#include "modeling/io/volumes/volume_export.h"

namespace soapwire::cli {
namespace {

constexpr double huge = 1e30;

CLI::Validator number_in(double low, double high, const std::string& meaning) {
    const auto check = [=](const std::string& word) {
        double value = 0;
        const bool fits = CLI::detail::lexical_cast(word, value) && value >= low && value <= high;
        return fits ? std::string() : fmt::format("expected {}, not \"{}\"", meaning, word);
    };
    return {check, ""};
}

CLI::Validator count_up_to(int most) {
    return number_in(1, most, fmt::format("a whole number from 1 to {}", most));
}

CLI::Validator ends_in(const std::vector<std::string>& formats) {
    const auto check = [=](const std::string& name) {
        const bool known = std::ranges::count(formats, is_layer_folder(name) ? "/" : extension(name)) > 0;
        return known ? std::string() : fmt::format("the name \"{}\" must end in {}", name, fmt::join(formats, " or "));
    };
    return {check, ""};
}

/// Indices are read as text, since CLI11 takes a leading zero for octal and wraps negative numbers.
void add_index_list(CLI::App& command, const std::string& name, std::vector<std::size_t>& list,
                    const std::string& help) {
    const auto store = [&list, name](const std::vector<std::string>& words) {
        for (const std::string& word : words) {
            const std::string digits = CLI::detail::trim_copy(word);
            if (digits.empty() || digits.size() > 9 || digits.find_first_not_of("0123456789") != std::string::npos) {
                throw WrongCall(fmt::format("{}: expected indices from 0, as in 3,17, not \"{}\"", name, word));
            }
            list.push_back(std::stoul(digits));
        }
    };
    command.add_option_function<std::vector<std::string>>(name, store, help)
        ->delimiter(',')
        ->allow_extra_args(false)
        ->option_text("I,J")
        ->group("Sketch");
}

void add_choice(CLI::App& command, const std::string& name, std::string& value, const std::vector<std::string>& choices,
                const std::string& help, const std::string& group) {
    command.add_option(name, value, help)
        ->check(CLI::IsMember(choices))
        ->option_text(fmt::format("{}", fmt::join(choices, "|")))
        ->group(group);
}

void add_general_options(CLI::App& command, Arguments& given) {
    command.add_flag("--json", given.json, "Print the result as one JSON object");
    command.add_flag("-q,--quiet", given.quiet, "Print no summary, warnings or progress");
    command.add_option("--threads", given.threads, "Use at most N threads (default: all)")
        ->check(count_up_to(4096))
        ->option_text("N");
}

void add_sketch_options(CLI::App& command, Arguments& given) {
    command.add_option("--snap", given.snap, "Join strokes closer than D model units (default: from the sketch)")
        ->check(number_in(0, huge, "a distance of 0 or more"))
        ->option_text("D")
        ->group("Sketch");
    command.add_flag("--wireframe", given.wireframe, "Take the edges of a mesh's faces as curves")->group("Sketch");
    command.add_flag("--mesh", given.mesh, "Take the faces and surfaces of a file that also has curves")
        ->excludes("--wireframe")
        ->group("Sketch");
    command.add_flag("--flip", given.flip, "Turn a mesh or a parametric surface inside out")->group("Sketch");
    command.add_option("--loops", given.loops, "Take these loops instead of searching; implies --snap 0")
        ->option_text("X.cycle")
        ->group("Sketch");
    add_index_list(command, "--open", given.open, "Leave these loops unfilled, as `loops` numbers them");
    add_index_list(command, "--boundary", given.boundary, "These curves of the file border one patch only");
    add_choice(
        command, "--surface", given.surface, {"minimal", "harmonic", "smooth"},
        "Soap films (minimal, the default), harmonic maps of the unit square, or smooth patches (solidify's default)",
        "Sketch");
    command.add_option("--crease", given.crease, "Smooth patches that would meet at a larger angle keep a crease (35)")
        ->check(number_in(0, 180, "an angle from 0 to 180 degrees"))
        ->option_text("DEGREES")
        ->group("Sketch");
    command
        .add_option("--tolerance", given.tolerance, "Accuracy of the patches, as a share of the model's size (1e-3)")
        ->check(number_in(1e-12, 1, "a share of the model's size from 1e-12 to 1"))
        ->option_text("E")
        ->group("Sketch");
}

void add_auto_length(CLI::App& command, const std::string& name, std::string& value, const std::string& letter,
                     const std::string& help) {
    const CLI::Validator number = number_in(0, huge, "auto, or a length of 0 or more");
    command.add_option(name, value, help)
        ->check(CLI::Validator(
            [number](const std::string& word) { return word == "auto" ? std::string() : number(word); }, ""))
        ->option_text(letter + "|auto")
        ->group("Solid");
}

void add_solid_options(CLI::App& command, Arguments& given) {
    const auto add_length = [&](const std::string& name, std::optional<double>& value, const std::string& letter,
                                const CLI::Validator& check, const std::string& help) {
        command.add_option(name, value, help)->check(check)->option_text(letter)->group("Solid");
    };
    add_auto_length(command, "--thickness", given.thickness, "T",
                    "Make sheets, lone curves and thinner parts T thick; 0 is off");
    add_length("--shell", given.shell, "T", number_in(0, huge, "a length of 0 or more"),
               "Keep only a wall of T inside the surface");
    add_length("--offset", given.offset, "D", number_in(-huge, huge, "a distance"),
               "Grow the solid by D, or shrink it if D is negative");
    add_choice(command, "--fill", given.fill, {"positive", "nonzero"},
               "Whether parts that are inside out are left out or filled", "Solid");
    command.add_flag("--orient", given.orient, "Turn a mesh's faces outwards, and drop their twins")->group("Solid");
    add_choice(command, "--strokes", given.strokes, {"auto", "network", "paint"},
               "Whether strokes outline a surface, or are daubed on", "Solid");
    add_length("--fit", given.fit, "L", number_in(1 / huge, huge, "a positive length"),
               "First scale the model so that its longest side is L");
}

void add_method_option(CLI::App& command, Arguments& given) {
    add_choice(command, "--method", given.method, {"one-shot", "arrangement"},
               "The fast evaluation (default), or the paper's spherical regions", "Sampling");
    add_choice(command, "--roots", given.roots, {"subdivision", "sos"},
               "Cross Bezier triangles the fast way (default), or by sums of squares", "Sampling");
    command
        .add_option("--accuracy", given.accuracy, "The largest error of a winding number (1e-9, and 1e-6 for --field)")
        ->check(number_in(1 / huge, huge, "a positive number"))
        ->option_text("E")
        ->group("Sampling");
}

void add_grid_options(CLI::App& command, Arguments& given, const std::string& default_resolution) {
    add_method_option(command, given);
    CLI::Option* const resolution = command
                                        .add_option("-r,--resolution", given.resolution,
                                                    "Voxels along the longest side (" + default_resolution + ")")
                                        ->check(count_up_to(32768))
                                        ->option_text("N")
                                        ->group("Sampling");
    command.add_option("--voxel-size", given.voxel_size, "The edge of a voxel, in model units")
        ->check(number_in(1 / huge, huge, "a positive length"))
        ->excludes(resolution)
        ->option_text("H")
        ->group("Sampling");
    command.add_option("--bounds", given.bounds, "The region (default: the box around the model)")
        ->type_size(6)
        ->expected(1)
        ->allow_extra_args(false)
        ->check(number_in(-huge, huge, "six coordinates"))
        ->option_text("X0 Y0 Z0 X1 Y1 Z1")
        ->group("Sampling");
}

void add_axis_and_unit_options(CLI::App& command, Arguments& given) {
    add_choice(command, "--up", given.up, {"y", "z"}, "The axis that is up in the input (default: a guess)", "Options");
    add_choice(command, "--output-up", given.output_up, {"y", "z"}, "Turn the output so that this axis is up",
               "Options");
    add_choice(command, "--unit", given.unit, {unit_symbols.begin(), unit_symbols.end()},
               "What a length of 1 stands for in the output (default: the input's unit)", "Options");
}

CLI::App& add_command(CLI::App& app, Arguments& given, const std::string& name, const std::string& help,
                      bool takes_several = false) {
    CLI::App& command = *app.add_subcommand(name, help);
    command.group("Commands");
    CLI::Option* const inputs =
        command.add_option(takes_several ? "FILES" : "FILE", given.inputs,
                           takes_several ? "Two or more sketches, meshes, surfaces or projects"
                                         : "A sketch, a mesh, surfaces, a 2D drawing or a project");
    inputs->required()->option_text(" ");
    command.callback([&given, name, takes_several] {
        given.command = name;
        given.solidify = given.solidify || name == "solidify";
        if (takes_several != (given.inputs.size() > 1)) {
            throw WrongCall(fmt::format("{} takes {}, and was given {}", name,
                                        takes_several ? "two or more inputs" : "one input",
                                        fmt::join(given.inputs, ", ")));
        }
    });
    add_general_options(command, given);
    add_sketch_options(command, given);
    add_solid_options(command, given);
    return command;
}

CLI::Option* add_output(CLI::App& command, Arguments& given, const std::vector<std::string>& formats) {
    return command
        .add_option("-o,--output", given.output, fmt::format("The file to write: {}", fmt::join(formats, ", ")))
        ->check(ends_in(formats))
        ->option_text("OUT");
}

void add_volume_command(CLI::App& app, Arguments& given, const std::string& name, const std::string& help) {
    const bool is_boolean = name != "voxelize" && name != "solidify";
    CLI::App& command = add_command(app, given, name, help, is_boolean);
    std::vector<std::string> formats = volume_formats();
    formats.emplace_back("/");
    if (name != "voxelize") {
        formats.emplace_back(".soapwire");
    }
    add_output(command, given, formats)->required();
    add_grid_options(command, given, name == "solidify" ? "256" : "128");
    command.add_option("--layer-height", given.layer_height, "The edge of a voxel along z, if it is not the same")
        ->check(number_in(1 / huge, huge, "a positive length"))
        ->option_text("H")
        ->group("Sampling");
    add_auto_length(command, "--simplify", given.simplify, "E",
                    "Remove triangles while the mesh stays within E of the solid; 0 is off");
    command.add_flag("--field", given.field, "Write the winding number itself, not inside or outside");
    command.add_flag("--level-set", given.level_set, "Write a signed distance in a narrow band, to .vdb");
    command.add_option("--preview", given.preview, "Also draw a picture of the volume")
        ->check(ends_in({".png"}))
        ->option_text("X.png");
    add_axis_and_unit_options(command, given);
    command.footer(
        "An output that ends in / is a folder of PNG layers. A mesh is the solid's closed surface.\n"
        "In .3mf and .glb, each input of a union, or each top-level shape of a project, is a named part.");
    if (name == "solidify") {
        command.footer(command.get_footer() +
                       "\nThe defaults are --surface smooth --thickness auto --fill nonzero --orient --strokes auto "
                       "--simplify auto.");
    }
    if (is_boolean) {
        command.add_flag("--solidify", given.solidify, "Take the defaults of solidify for each input");
        command.add_flag("--blend", given.blend, "Combine by sum, product and a(1 - b), and threshold afterwards");
        command.footer(command.get_footer() + "\n--loops, --open, --boundary and --flip apply to the first input.");
    }
}

void add_commands(CLI::App& app, Arguments& given) {
    add_command(app, given, "info", "Tell what was read, repaired and found");
    add_output(add_command(app, given, "loops", "List the oriented loops"), given, {".cycle"});

    CLI::App& surface = add_command(app, given, "surface", "Write the patches as a triangle mesh");
    add_output(surface, given, {".obj", ".ply", ".stl", ".3mf", ".glb"})->required();
    surface.add_option("--samples", given.samples, "About N triangle edges across each patch (24)")
        ->check(count_up_to(2048))
        ->option_text("N");
    add_axis_and_unit_options(surface, given);

    CLI::App& winding = add_command(app, given, "winding", "Give the winding number at a list of points");
    winding.add_option("--points", given.points, "An (n, 3) .npy array, or a text table; 2 columns for a 2D drawing")
        ->required()
        ->option_text("P");
    winding.add_option("-o,--output", given.output, "The file to write: .npy, or text (default: print)")
        ->option_text("OUT");
    add_method_option(winding, given);

    CLI::App& slice = add_command(app, given, "slice", "Draw or save the winding number on a plane");
    add_output(slice, given, {".png", ".npy"})->required();
    add_choice(slice, "--axis", given.axis, {"x", "y", "z"}, "The axis that the plane cuts (z)", "Options");
    slice.add_option("--at", given.at, "Where it cuts, in model units (default: the middle)")
        ->check(number_in(-huge, huge, "a coordinate"))
        ->option_text("T");
    add_grid_options(slice, given, "128; 720 for a picture");

    add_volume_command(app, given, "solidify",
                       "Turn a sketch into the solid that was drawn: smooth, whole and printable");
    add_volume_command(app, given, "voxelize", "Turn a sketch into a voxel volume");
    add_volume_command(app, given, "union", "The volume inside any of the inputs");
    add_volume_command(app, given, "intersect", "The volume inside all of the inputs");
    add_volume_command(app, given, "subtract", "The volume of the first input without the others");

    CLI::App& convert = add_command(app, given, "convert", "Write the repaired network, or a project");
    add_output(convert, given, {".curve", ".obj", ".soapwire"})->required();
    add_axis_and_unit_options(convert, given);
}

void check_together(const Arguments& given) {
    if (!given.loops.empty() && given.snap.value_or(0) > 0) {
        throw WrongCall("--loops numbers the curves as they are in the file, so it cannot go with --snap above 0");
    }
    if ((given.field || given.level_set) && extension(given.output) == ".soapwire") {
        throw WrongCall("--field and --level-set are for a volume: give them when you voxelize the project");
    }
    if (const std::string cause = volume_mismatch(given.output, {given.field, {}, {}, given.level_set});
        !cause.empty()) {
        throw WrongCall(fmt::format("{}: {}", given.output, cause));
    }
    for (std::size_t axis = 0; axis < given.bounds.size() / 2; ++axis) {
        const bool may_be_flat = given.command == "slice" && given.axis[0] == "xyz"[axis];
        if (given.bounds[axis] > given.bounds[axis + 3] ||
            (given.bounds[axis] == given.bounds[axis + 3] && !may_be_flat)) {
            throw WrongCall(fmt::format("--bounds: {0}0 must be less than {0}1", "XYZ"[axis]));
        }
    }
    std::vector<std::string> read = given.inputs;
    read.insert(read.end(), {given.loops, given.points});
    for (const std::string& input : read) {
        if (std::error_code missing; std::filesystem::equivalent(input, given.output, missing)) {
            throw WrongCall(
                fmt::format("{} is an input, and writing it would lose it: choose another name", given.output));
        }
    }
}

}  // namespace

std::optional<Arguments> parse_arguments(int count, const char* const* words) {
    Arguments given;
    CLI::App app("Soapwire turns a 3D sketch into a solid.", "soapwire");
    app.set_version_flag("--version", "soapwire " SOAPWIRE_VERSION);
    app.get_formatter()->label("SUBCOMMAND", "COMMAND");
    app.footer(
        "Try: soapwire solidify boat.obj -o boat.stl --preview boat.png\n"
        "Each command lists its options with --help.");
    app.require_subcommand(0, 1);
    add_general_options(app, given);
    add_commands(app, given);
    for (CLI::App* const command : app.get_subcommands({})) {
        if (command->get_footer() == app.get_footer()) {
            command->footer("");
        }
    }
    try {
        app.parse(count, words);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return {};
    } catch (const CLI::ExtrasError& error) {
        throw WrongCall(app.get_subcommands().empty() ? fmt::format("unknown command \"{}\"", app.remaining().front())
                                                      : error.what());
    } catch (const CLI::ParseError& error) {
        throw WrongCall(error.what());
    }
    if (given.command.empty()) {
        throw WrongCall("a command is needed, as in: soapwire voxelize boat.obj -o boat.vdb");
    }
    check_together(given);
    return given;
}

}  // namespace soapwire::cli
