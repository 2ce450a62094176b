#include "modeling/io/archives/shared_library.h"

#include <dlfcn.h>

#include "modeling/common/messages.h"

namespace soapwire {

SharedLibrary::SharedLibrary(std::string name) : name_(std::move(name)), handle_(dlopen(name_.c_str(), RTLD_LAZY)) {
    if (handle_ == nullptr) {
        throw Error(fmt::format("this format needs the library {}, which is not installed or cannot be loaded", name_));
    }
}

void* SharedLibrary::address(const char* function) const {
    void* const found = dlsym(handle_, function);
    if (found == nullptr) {
        throw Error(fmt::format("the installed {} is of another version: it has no {}", name_, function));
    }
    return found;
}

}  // namespace soapwire
