// Prints the volume that a sketch encloses, using the library.
#include <iostream>

#include "modeling/io/read.h"
#include "modeling/scene/voxelize.h"

int main(int count, char** words) {
    if (count != 2) {
        std::cerr << "Usage: soapwire-measure SKETCH\n";
        return 2;
    }
    try {
        const soapwire::Solid solid = soapwire::make_solid(soapwire::read_network(words[1]));
        const soapwire::Grid grid = soapwire::Grid::around(solid.bounds(), 256);
        const auto voxels = static_cast<double>(soapwire::voxelize(solid, grid).count());
        std::cout << solid.loops.size() << " loops enclose a volume of " << voxels * std::pow(grid.voxel_size, 3)
                  << '\n';
    } catch (const std::exception& error) {
        std::cerr << error.what() << '\n';
        return 1;
    }
    return 0;
}
