#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "modeling/common/messages.h"

namespace soapwire {

/// In lower case, with its dot.
std::string extension(const std::filesystem::path& path);

/// What is made of a file of this size still fits in 4 GB.
inline constexpr std::uintmax_t largest_input = 512 << 20;

/// Throws Error if the file cannot be read, or has more than `limit` bytes.
std::string read_bytes(const std::filesystem::path& path, std::uintmax_t limit = largest_input);

/// Up to `count` bytes from `start`.
std::string read_part(const std::filesystem::path& path, std::uintmax_t start, std::size_t count);

std::filesystem::path folder_of(const std::filesystem::path& path);
/// A hidden name in the same folder that nothing has.
std::filesystem::path temporary_beside(const std::filesystem::path& path);
/// Throws Error with the cause that errno gives.
[[noreturn]] void fail_to_write(const std::filesystem::path& path);

/// A file that appears whole or not at all. Until `commit` it has no name where the system allows that, so even a
/// killed process leaves nothing behind, and an earlier file of the same name stays as it was.
class OutputFile {
public:
    /// Throws Error if the file cannot be made, so make it before the long work.
    explicit OutputFile(std::filesystem::path path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    const std::filesystem::path& path() const { return path_; }
    std::ostream& stream() { return stream_; }

    /// Calls `checkpoint` after each megabyte that is written, until it is replaced. What it throws comes out of the
    /// write to `stream`.
    void set_checkpoint(Checkpoint checkpoint) { buffer_.checkpoint = std::move(checkpoint); }

    /// Throws Error if anything written so far has failed.
    void flush();
    /// Makes sure that it would outlast a power cut. It is slow, so it is for work that cannot be made again.
    void sync();
    void commit();

private:
    struct Buffer : std::filebuf {
        explicit Buffer(std::ostream& writer) : owner(writer) {}
        std::streamsize xsputn(const char* bytes, std::streamsize count) override;

        std::ostream& owner;
        Checkpoint checkpoint;
        std::streamsize since_checkpoint = 0;
    };

    std::filesystem::path path_;
    std::filesystem::path target_;     // What `path_` links to.
    std::filesystem::path temporary_;  // Its name just before the last step.
    int unnamed_ = -1;
    std::ostream stream_{nullptr};
    Buffer buffer_{stream_};
};

}  // namespace soapwire
