#pragma once

// All of the library. What these headers declare keeps working in every later release.
#include "soapwire/error.h"
#include "soapwire/shape.h"
#include "soapwire/voxels.h"
