#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

namespace soapwire {

/// An unnamed temporary file that buffers bytes for an output, where they might not fit in memory. Its errors name that
/// output.
class Spool {
public:
    /// Creates the temporary file in the folder of `output`.
    explicit Spool(std::filesystem::path output);
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool();

    /// Appends `bytes`, and returns the offset at which they start.
    std::uint64_t append(std::span<const std::byte> bytes);
    void read(std::uint64_t start, std::span<std::byte> bytes) const;

private:
    std::filesystem::path output_;
    int descriptor_ = -1;
    std::uint64_t size_ = 0;
};

}  // namespace soapwire
