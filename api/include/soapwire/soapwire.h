#pragma once

// Includes the whole library. Everything that these headers declare keeps working in every later release.
#include "soapwire/error.h"
#include "soapwire/sampler.h"
#include "soapwire/shape.h"
#include "soapwire/voxels.h"
