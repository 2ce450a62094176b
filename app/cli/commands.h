#pragma once

#include "app/cli/job.h"

namespace soapwire::cli {

void run_info(Job& job);
void run_loops(Job& job);
void run_surface(Job& job);
void run_convert(Job& job);

void run_winding(Job& job);
void run_slice(Job& job);

/// voxelize, union, intersect and subtract.
void run_volume(Job& job);

}  // namespace soapwire::cli
