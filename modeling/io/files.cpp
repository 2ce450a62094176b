#include "modeling/io/files.h"

#include <fcntl.h>
#include <unistd.h>

#include <random>

#include "modeling/common/messages.h"
#include "modeling/io/interrupts.h"
#include "modeling/io/text/text.h"

namespace soapwire {
namespace {

namespace fs = std::filesystem;

std::string system_cause() {
    return errno != 0 ? std::generic_category().message(errno) : "input/output error";
}

std::string descriptor_path(int descriptor) {
    return fmt::format("/proc/self/fd/{}", descriptor);
}

}  // namespace

std::string extension(const fs::path& path) {
    return lower_case(path.extension().string());
}

std::string read_bytes(const fs::path& path, std::uintmax_t limit) {
    // A pipe has no size, and a file may grow.
    std::error_code unknown;
    const std::uintmax_t size = fs::is_regular_file(path, unknown) ? fs::file_size(path, unknown) : 0;
    errno = 0;
    std::ifstream file(path, std::ios::binary);
    std::string bytes;
    for (std::uintmax_t wanted = size + 1; file; wanted = 1 << 20) {
        const std::size_t done = bytes.size();
        if (std::max<std::uintmax_t>(size, done) > limit) {
            throw Error(fmt::format("{}: the file passes the limit of {} MB", path.string(), limit >> 20));
        }
        bytes.resize(done + wanted);
        bytes.resize(done + file.read(&bytes[done], static_cast<std::streamsize>(wanted)).gcount());
    }
    if (!file.eof()) {
        throw Error(fmt::format("{}: cannot read: {}", path.string(), system_cause()));
    }
    return bytes;
}

std::string read_part(const fs::path& path, std::uintmax_t start, std::size_t count) {
    errno = 0;
    std::ifstream file(path, std::ios::binary);
    std::string bytes(count, 0);
    bytes.resize(file.seekg(static_cast<std::streamoff>(start))
                     .read(bytes.data(), static_cast<std::streamsize>(count))
                     .gcount());
    if (!file && !file.eof()) {
        throw Error(fmt::format("{}: cannot read: {}", path.string(), system_cause()));
    }
    return bytes;
}

fs::path folder_of(const fs::path& path) {
    return fs::absolute(path).parent_path();
}

fs::path temporary_beside(const fs::path& path) {
    return folder_of(path) / fmt::format(".soapwire-{}-{:x}.part", getpid(), std::random_device()());
}

void fail_to_write(const fs::path& path) {
    throw Error(fmt::format("{}: cannot write: {}", path.string(), system_cause()));
}

std::streamsize OutputFile::Buffer::xsputn(const char* bytes, std::streamsize count) {
    if (checkpoint && (since_checkpoint += count) >= 1 << 20) {
        since_checkpoint = 0;
        try {
            checkpoint();
        } catch (...) {
            // A stream swallows what its buffer throws, unless it is told otherwise.
            owner.exceptions(std::ios::badbit);
            throw;
        }
    }
    return std::filebuf::xsputn(bytes, count);
}

OutputFile::OutputFile(fs::path path) : path_(std::move(path)) {
    stream_.rdbuf(&buffer_);
    std::error_code unknown;
    target_ = fs::weakly_canonical(fs::absolute(path_), unknown);
    if (unknown) {
        errno = unknown.value();
        fail_to_write(path_);
    }
    if (fs::exists(target_, unknown) && !fs::is_regular_file(target_, unknown)) {
        throw Error(fmt::format("{}: cannot write: it is a folder or a device, not a file", path_.string()));
    }
    temporary_ = temporary_beside(target_);
#ifdef O_TMPFILE
    unnamed_ = open(target_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0666);
    if (unnamed_ >= 0) {
        if (buffer_.open(descriptor_path(unnamed_), std::ios::out | std::ios::binary) != nullptr) {
            return;
        }
        close(unnamed_);
        unnamed_ = -1;
    }
#endif
    if (buffer_.open(temporary_, std::ios::out | std::ios::binary) == nullptr) {
        fail_to_write(path_);
    }
}

OutputFile::~OutputFile() {
    std::error_code ignored;
    fs::remove(temporary_, ignored);
    if (unnamed_ >= 0) {
        close(unnamed_);
    }
}

void OutputFile::flush() {
    if (!stream_.flush()) {
        fail_to_write(path_);
    }
}

void OutputFile::sync() {
    flush();
    const int descriptor = unnamed_ >= 0 ? dup(unnamed_) : open(temporary_.c_str(), O_WRONLY | O_CLOEXEC);
    const bool is_safe = fsync(descriptor) == 0 || errno == EINVAL;
    close(descriptor);
    if (!is_safe) {
        fail_to_write(path_);
    }
}

void OutputFile::commit() {
    const InterruptHold hold;
    if (buffer_.close() == nullptr || !stream_ ||
        (unnamed_ >= 0 &&
         linkat(AT_FDCWD, descriptor_path(unnamed_).c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) != 0)) {
        fail_to_write(path_);
    }
    std::error_code ignored;
    if (const fs::file_status earlier = fs::status(target_, ignored); fs::exists(earlier)) {
        fs::permissions(temporary_, earlier.permissions(), ignored);
    }
    if (rename(temporary_.c_str(), target_.c_str()) != 0) {
        fail_to_write(path_);
    }
}

}  // namespace soapwire
