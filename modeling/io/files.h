#pragma once

#include <filesystem>
#include <fstream>
#include <string>

#include "modeling/common/messages.h"

namespace soapwire {

/// Returns the extension of `path` in lower case, with its dot.
std::string extension(const std::filesystem::path& path);

/// The limit on an input file's bytes, chosen so that the data built from the file still fits in 4 GB.
inline constexpr std::uintmax_t largest_input = 512 << 20;

/// Reads a whole file. Throws Error if the file cannot be read, or has more than `limit` bytes.
std::string read_bytes(const std::filesystem::path& path, std::uintmax_t limit = largest_input);

/// Reads up to `count` bytes from the offset `start`.
std::string read_part(const std::filesystem::path& path, std::uintmax_t start, std::size_t count);

std::filesystem::path folder_of(const std::filesystem::path& path);
/// Returns a hidden, random name for a temporary file in the folder of `path`.
std::filesystem::path temporary_beside(const std::filesystem::path& path);
/// Throws Error with the cause that errno gives.
[[noreturn]] void fail_to_write(const std::filesystem::path& path);

/// A file that is written atomically: it appears whole or not at all. Until `commit`, the file has no name where the
/// system allows that, so even a killed process leaves nothing behind, and an earlier file of the same name stays as it
/// was.
class OutputFile {
public:
    /// Throws Error if the file cannot be created. Construct the file before any long work, to fail early.
    explicit OutputFile(std::filesystem::path path);
    OutputFile(const OutputFile&) = delete;
    OutputFile& operator=(const OutputFile&) = delete;
    ~OutputFile();

    const std::filesystem::path& path() const { return path_; }
    std::ostream& stream() { return stream_; }

    /// Calls `checkpoint` after each megabyte that is written, until another is set. An exception from the checkpoint
    /// comes out of the write to `stream`.
    void set_checkpoint(Checkpoint checkpoint) { buffer_.checkpoint = std::move(checkpoint); }

    /// Throws Error if anything written so far has failed.
    void flush();
    /// Forces the contents onto the disk, so that they outlast a power cut. This is slow, so use it only for work that
    /// cannot be made again.
    void sync();
    /// Gives the finished file its name, replacing any earlier file. Throws Error if writing failed.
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
    std::filesystem::path target_;     // `path_` with its symbolic links resolved.
    std::filesystem::path temporary_;  // The file's name before the final rename.
    int unnamed_ = -1;
    std::ostream stream_{nullptr};
    Buffer buffer_{stream_};
};

}  // namespace soapwire
