#include "modeling/io/volumes/slice_writer.h"

#include "modeling/io/png.h"
#include "modeling/io/volumes/npy.h"

namespace soapwire {

void write_slice(OutputFile& file, const Slice& slice) {
    if (extension(file.path()) == ".png") {
        write_png(file.stream(), draw_slice(slice));
        return;
    }
    write_npy_header(file.stream(), "<f8",
                     {static_cast<std::size_t>(slice.grid.shape[slice.first_axis()]),
                      static_cast<std::size_t>(slice.grid.shape[slice.second_axis()])});
    write_raw<double>(file.stream(), slice.values);
}

}  // namespace soapwire
