#include "app/cli/process.h"

#include <malloc.h>

#include <csignal>

#include "geometry/simd/unit.h"
#include "modeling/io/interrupts.h"

namespace soapwire::cli {

void prepare_process() {
    // A file that passes the size limit should fail like any other write, not end the process.
    std::signal(SIGXFSZ, SIG_IGN);
    end_on_interrupt("\nsoapwire: interrupted; unfinished outputs were not written\n");
#ifdef __GLIBC__
    // Each slab frees what the next one needs. Handing that back to the system would fault every page in again.
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
    mallopt(M_TOP_PAD, 16 << 20);
#endif
    simd::choose_unit_from_environment();
}

}  // namespace soapwire::cli
