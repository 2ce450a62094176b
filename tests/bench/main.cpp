#include <iostream>
#include <map>
#include <string>

#include "geometry/simd/unit.h"
#include "tests/bench/bench.h"

int main(int count, char** words) {
    const std::map<std::string, void (*)()> benchmarks{
#ifdef SOAPWIRE_BUILD_CAD
        {"cad", soapwire::bench::run_cad},
#endif
        {"drag", soapwire::bench::run_drag},       {"kernel", soapwire::bench::run_kernel},
        {"loops", soapwire::bench::run_loops},     {"paper", soapwire::bench::run_paper},
        {"patches", soapwire::bench::run_patches}, {"scaling", soapwire::bench::run_scaling},
        {"solids", soapwire::bench::run_solids},   {"surfaces", soapwire::bench::run_surfaces},
        {"voxels", soapwire::bench::run_voxels}};
    if (count > 2 || (count == 2 && !benchmarks.contains(words[1]))) {
        std::cerr << "Usage: soapwire-bench [NAME], with one of these names:\n";
        for (const auto& entry : benchmarks) {
            std::cerr << "  " << entry.first << '\n';
        }
        return 2;
    }
    std::setvbuf(stdout, nullptr, _IOLBF, 0);
    soapwire::simd::choose_unit_from_environment();
    try {
        for (const auto& [name, run] : benchmarks) {
            if (count == 1 || name == words[1]) {
                run();
            }
        }
    } catch (const std::exception& error) {
        std::cerr << "soapwire-bench: " << error.what() << '\n';
        return 1;
    }
    return 0;
}
