#pragma once

#include <string>

namespace soapwire {

/// A shared library that is loaded when a file first needs it, and stays loaded. libzip brings libcrypto with it, so
/// linking it would add some milliseconds to the start of every command.
class SharedLibrary {
public:
    /// `name` is the library's soname. Throws Error if it is not installed.
    explicit SharedLibrary(std::string name);

    /// Returns the address of a function. Throws Error if the library lacks it.
    void* address(const char* function) const;

private:
    std::string name_;
    void* handle_;
};

}  // namespace soapwire

/// A pointer to a C function of a SharedLibrary, with the type that the library's header declares for it.
#define SOAPWIRE_LOADED(library, function) reinterpret_cast<decltype(&(function))>((library).address(#function))
