#include "modeling/io/vdb.h"

#include <openvdb/io/Archive.h>
#include <openvdb/openvdb.h>
#include <tbb/parallel_for.h>

#include <sstream>

namespace soapwire {
namespace {

using Tree = openvdb::FloatTree;
using Leaf = Tree::LeafNodeType;
constexpr int leaf_side = Leaf::DIM;
static_assert(slab_rows == leaf_side);

/// OpenVDB's own writers either open a file by name or cannot seek, which readers need in order to load lazily.
struct SeekingArchive : openvdb::io::Archive {
    using Archive::write;
};

/// OpenVDB refuses to make or copy a transform for voxels much smaller than this, though it reads one and works with
/// it. So such a file is written with a stand-in, whose bytes are then replaced.
constexpr double smallest_voxel = 1e-4;
const Grid stand_in_grid{Vec3(1, 2, 3), 0.5};

openvdb::Vec3d first_centre(const Grid& grid) {
    return {grid.centre(0, 0), grid.centre(1, 0), grid.centre(2, 0)};
}

/// A uniform scale and translation, as the file has it.
std::string stored_transform(const Grid& grid) {
    const double size = grid.voxel_size;
    std::ostringstream stored;
    first_centre(grid).write(stored);
    for (const double factor : {size, size, 1 / size, 1 / (size * size), 1 / (2 * size)}) {
        openvdb::Vec3d(factor).write(stored);
    }
    return stored.str();
}

/// The leaves and full tiles of one slab.
struct SlabNodes {
    std::vector<std::unique_ptr<Leaf>> leaves;
    std::vector<openvdb::Coord> tiles;
};

/// Adds the stack of leaves whose lowest column is (i, j).
void gather_stack(const Volume& volume, int i, int j, SlabNodes& nodes) {
    const std::array<int, 3>& shape = volume.grid().shape;
    std::vector<Leaf::NodeMaskType> masks;
    for (int column = 0; column < leaf_side * leaf_side; ++column) {
        const int x = column / leaf_side;
        const int y = column % leaf_side;
        if (i + x >= shape[0] || j + y >= shape[1]) {
            continue;
        }
        for (const Run run : volume.column(i + x, j + y)) {
            masks.resize(std::max<std::size_t>(masks.size(), (run.end + leaf_side - 1) / leaf_side));
            for (int k = run.begin / leaf_side * leaf_side; k < run.end; k += leaf_side) {
                const unsigned bits = (1U << std::min(run.end - k, leaf_side)) - (1U << std::max(run.begin - k, 0));
                masks[k / leaf_side].getWord<std::uint64_t>(x) |= std::uint64_t{bits} << (leaf_side * y);
            }
        }
    }
    for (std::size_t k = 0; k < masks.size(); ++k) {
        const openvdb::Coord origin(i, j, static_cast<int>(k) * leaf_side);
        if (masks[k].isOn()) {
            nodes.tiles.push_back(origin);
        } else if (!masks[k].isOff()) {
            Leaf& leaf = *nodes.leaves.emplace_back(std::make_unique<Leaf>(origin, 0.0F));
            leaf.setValueMask(masks[k]);
            float* const values = leaf.buffer().data();
            for (auto voxel = masks[k].beginOn(); voxel; ++voxel) {
                values[voxel.pos()] = 1;
            }
        }
    }
}

}  // namespace

struct VdbWriter::Data {
    Grid grid;
    openvdb::FloatGrid::Ptr density;
};

VdbWriter::VdbWriter(const Grid& grid) {
    openvdb::initialize();
    data_ = std::make_unique<Data>(Data{grid, openvdb::FloatGrid::create(0)});
    data_->density->setName("density");
    data_->density->setGridClass(openvdb::GRID_FOG_VOLUME);
    data_->density->setCreator("soapwire");
    const Grid& placed = grid.voxel_size < smallest_voxel ? stand_in_grid : grid;
    data_->density->setTransform(std::make_shared<openvdb::math::Transform>(
        std::make_shared<openvdb::math::UniformScaleTranslateMap>(placed.voxel_size, first_centre(placed))));
}

VdbWriter::~VdbWriter() = default;

void VdbWriter::add(const Volume& volume) {
    const std::array<int, 3>& shape = volume.grid().shape;
    std::vector<SlabNodes> slabs((shape[0] + leaf_side - 1) / leaf_side);
    tbb::parallel_for(std::size_t{0}, slabs.size(), [&](std::size_t slab) {
        for (int j = 0; j < shape[1]; j += leaf_side) {
            gather_stack(volume, static_cast<int>(slab) * leaf_side, j, slabs[slab]);
        }
    });
    auto tree = data_->density->getAccessor();
    for (SlabNodes& slab : slabs) {
        for (const openvdb::Coord& origin : slab.tiles) {
            tree.addTile(1, origin, 1.0F, true);
        }
        for (std::unique_ptr<Leaf>& leaf : slab.leaves) {
            tree.addLeaf(leaf.release());
        }
    }
}

void VdbWriter::add(const FieldSlab& slab) {
    const std::array<int, 3>& shape = data_->grid.shape;
    auto tree = data_->density->getAccessor();
    auto value = slab.values.begin();
    for (int i = slab.rows.begin; i < slab.rows.end; ++i) {
        for (int j = 0; j < shape[1]; ++j) {
            for (int k = 0; k < shape[2]; ++k, ++value) {
                if (*value != 0) {
                    tree.setValue({i, j, k}, *value);
                }
            }
        }
    }
}

void VdbWriter::write(std::ostream& out) {
    data_->density->tree().prune();
    const Grid& grid = data_->grid;
    std::ostringstream buffer;
    SeekingArchive().write(grid.voxel_size < smallest_voxel ? buffer : out, openvdb::GridCPtrVec{data_->density}, true);
    if (grid.voxel_size < smallest_voxel) {
        std::string bytes = std::move(buffer).str();
        const std::string stand_in = stored_transform(stand_in_grid);
        out << bytes.replace(bytes.find(stand_in), stand_in.size(), stored_transform(grid));
    }
}

}  // namespace soapwire
