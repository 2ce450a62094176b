#pragma once

#include <cstdint>
#include <filesystem>
#include <span>

namespace soapwire {

/// A file with no name, for bytes that wait their turn in an output and might not fit in memory. Its errors name that
/// output.
class Spool {
public:
    /// In the folder of `output`.
    explicit Spool(std::filesystem::path output);
    Spool(const Spool&) = delete;
    Spool& operator=(const Spool&) = delete;
    ~Spool();

    /// Returns where they start.
    std::uint64_t append(std::span<const std::byte> bytes);
    void read(std::uint64_t start, std::span<std::byte> bytes) const;

private:
    std::filesystem::path output_;
    int descriptor_ = -1;
    std::uint64_t size_ = 0;
};

}  // namespace soapwire
