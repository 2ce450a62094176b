#pragma once

#include <hwy/targets.h>

#include <cstdlib>
#include <string_view>

namespace soapwire::simd {

/// Limits the SIMD kernels to AVX2 if the environment variable SOAPWIRE_SIMD is "avx2", to time or to check that path.
inline void choose_unit_from_environment() {
    if (const char* const wanted = std::getenv("SOAPWIRE_SIMD");
        wanted != nullptr && std::string_view(wanted) == "avx2") {
        // The better targets have the lower bits.
        hwy::DisableTargets(HWY_AVX2 - 1);
    }
}

}  // namespace soapwire::simd
