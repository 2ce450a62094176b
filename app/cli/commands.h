#pragma once

#include "app/cli/job.h"

namespace soapwire::cli {

/// Each of these functions runs the command that it is named after. docs/command-line.md describes the commands.
void run_info(Job& job);
void run_loops(Job& job);
void run_surface(Job& job);
void run_convert(Job& job);

void run_winding(Job& job);
void run_slice(Job& job);

/// Runs solidify, voxelize, union, intersect or subtract.
void run_volume(Job& job);

}  // namespace soapwire::cli
