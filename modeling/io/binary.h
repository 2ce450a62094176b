#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <ostream>
#include <span>
#include <string>

// Reads and writes numbers as binary files store them.
namespace soapwire {

static_assert(std::endian::native == std::endian::little);

/// The encoding of a number in a binary file. `size` is in bytes.
struct NumberType {
    /// NumPy's letter for the kind: f for floating point, i for a signed integer or u for an unsigned one.
    char kind = 'f';
    std::size_t size = 0;
    bool big_endian = false;

    bool is_known() const {
        return kind == 'f' ? size == 4 || size == 8
                           : (kind == 'i' || kind == 'u') && std::has_single_bit(size) && size <= 8;
    }

    /// Decodes the number in the `size` bytes that start at `bytes`.
    double load(const char* bytes) const {
        if (double value = 0; kind == 'f' && size == sizeof(value) && !big_endian) {
            std::memcpy(&value, bytes, sizeof(value));
            return value;
        }
        std::uint64_t bits = 0;
        for (std::size_t i = 0; i < size; ++i) {
            bits = bits << 8U | static_cast<unsigned char>(bytes[big_endian ? i : size - 1 - i]);
        }
        if (kind == 'f') {
            return size == 8 ? std::bit_cast<double>(bits) : std::bit_cast<float>(static_cast<std::uint32_t>(bits));
        }
        const std::size_t spare = 64 - 8 * size;
        return kind == 'u' ? static_cast<double>(bits)
                           : static_cast<double>(static_cast<std::int64_t>(bits << spare) >> spare);
    }
};

template <class Value>
std::string raw_bytes(const Value& value) {
    return {reinterpret_cast<const char*>(&value), sizeof(value)};
}

template <class Value>
void write_raw(std::ostream& out, std::span<const Value> values) {
    out.write(reinterpret_cast<const char*>(values.data()), static_cast<std::streamsize>(values.size_bytes()));
}

}  // namespace soapwire
