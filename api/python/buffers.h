#pragma once

#include <pybind11/pybind11.h>

#include <span>
#include <vector>

// Arrays cross into Python by the buffer protocol, and not by NumPy's C interface, so that one build works with every
// version of NumPy.
namespace soapwire::python {

/// The memory of a Python array in C order, seen as items of type `Item`. The array cannot be freed or resized while
/// this object lives. Make and destroy it while holding the GIL.
template <class Item>
class BufferView {
public:
    explicit BufferView(const pybind11::handle& array) {
        const int flags = PyBUF_C_CONTIGUOUS | (std::is_const_v<Item> ? 0 : PyBUF_WRITABLE);
        if (PyObject_GetBuffer(array.ptr(), &view_, flags) != 0) {
            throw pybind11::error_already_set();
        }
    }
    BufferView(const BufferView&) = delete;
    BufferView& operator=(const BufferView&) = delete;
    ~BufferView() { PyBuffer_Release(&view_); }

    std::span<Item> items() const { return {static_cast<Item*>(view_.buf), view_.len / sizeof(Item)}; }

private:
    Py_buffer view_{};
};

/// Copies items into bytes that `numpy.frombuffer` turns into a writable array.
template <class Item>
pybind11::bytearray to_bytes(const std::vector<Item>& items) {
    return {reinterpret_cast<const char*>(items.data()), items.size() * sizeof(Item)};
}

}  // namespace soapwire::python
