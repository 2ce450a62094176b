#include "modeling/io/volumes/spool.h"

#include <fcntl.h>
#include <unistd.h>

#include "modeling/io/files.h"

namespace soapwire {

Spool::Spool(std::filesystem::path output) : output_(std::move(output)) {
    std::string name = folder_of(output_) / ".soapwire-XXXXXX";
    descriptor_ = mkostemp(name.data(), O_CLOEXEC);
    if (descriptor_ < 0) {
        fail_to_write(output_);
    }
    unlink(name.c_str());
}

Spool::~Spool() {
    close(descriptor_);
}

std::uint64_t Spool::append(std::span<const std::byte> bytes) {
    const std::uint64_t start = size_;
    while (!bytes.empty()) {
        const ssize_t done = write(descriptor_, bytes.data(), bytes.size());
        if (done <= 0) {
            fail_to_write(output_);
        }
        bytes = bytes.subspan(done);
        size_ += done;
    }
    return start;
}

void Spool::read(std::uint64_t start, std::span<std::byte> bytes) const {
    while (!bytes.empty()) {
        const ssize_t done = pread(descriptor_, bytes.data(), bytes.size(), static_cast<off_t>(start));
        if (done <= 0) {
            fail_to_write(output_);
        }
        bytes = bytes.subspan(done);
        start += done;
    }
}

}  // namespace soapwire
