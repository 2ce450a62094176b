#include "modeling/io/volumes/nrrd.h"

#include "modeling/io/binary.h"

namespace soapwire {

namespace {

void write_nrrd_header(std::ostream& out, const Grid& grid, std::string_view type, Unit unit) {
    // In this space, ITK and Slicer leave the coordinates as they are.
    out << fmt::format(
        "NRRD0004\ntype: {0}\ndimension: 3\nspace: left-posterior-superior\nsizes: {1} {2} {3}\n"
        "space directions: ({4},0,0) (0,{4},0) (0,0,{8})\nkinds: domain domain domain\nendian: little\nencoding: raw\n"
        "space origin: ({5},{6},{7})\n{9}\n",
        type, grid.shape[0], grid.shape[1], grid.shape[2], grid.voxel_size, grid.centre(0, 0), grid.centre(1, 0),
        grid.centre(2, 0), grid.edges().z(),
        unit == Unit::none ? "" : fmt::format("space units: {0:?} {0:?} {0:?}\n", symbol_of(unit)));
}

}  // namespace

void write_nrrd(std::ostream& out, const Volume& volume, Unit unit) {
    write_nrrd_header(out, volume.grid(), "uint8", unit);
    LayerSweep sweep(volume, 1);
    for (int k = 0; k < volume.grid().shape[2] && out; ++k) {
        write_raw<std::uint8_t>(out, sweep.next());
    }
}

void NrrdField::add(const FieldSlab& slab) {
    const std::size_t rows = slab.rows.end - slab.rows.begin;
    std::vector<float> turned(slab.values.size());
    for (std::size_t column = 0; column < rows * grid_.shape[1]; ++column) {
        const std::size_t place = column % grid_.shape[1] * rows + column / grid_.shape[1];
        for (int k = 0; k < grid_.shape[2]; ++k) {
            turned[k * rows * grid_.shape[1] + place] = slab.values[column * grid_.shape[2] + k];
        }
    }
    spool_.append(std::as_bytes(std::span(turned)));
}

void NrrdField::write(std::ostream& out, Unit unit) const {
    write_nrrd_header(out, grid_, "float", unit);
    const std::size_t nx = grid_.shape[0];
    const std::size_t ny = grid_.shape[1];
    std::vector<float> layer(nx * ny);
    std::vector<float> strip;
    for (int k = 0; k < grid_.shape[2] && out; ++k) {
        for (std::size_t first = 0; first < nx; first += slab_rows) {
            const std::size_t rows = std::min<std::size_t>(slab_rows, nx - first);
            strip.resize(rows * ny);
            spool_.read((first * grid_.shape[2] + k * rows) * ny * sizeof(float),
                        std::as_writable_bytes(std::span(strip)));
            for (std::size_t j = 0; j < ny; ++j) {
                std::copy_n(&strip[j * rows], rows, &layer[j * nx + first]);
            }
        }
        write_raw<float>(out, layer);
    }
}

}  // namespace soapwire
