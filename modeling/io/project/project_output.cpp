#include "modeling/io/project/project_output.h"

#include <sstream>

#include "modeling/io/project/project.h"

namespace soapwire {

std::string ProjectOutput::write(const Scene& scene) {
    std::ostringstream text;
    // Otherwise the stream would swallow a lack of memory, and the project would be cut short.
    text.exceptions(std::ios::badbit);
    write_project(text, scene);
    std::string contents = std::move(text).str();
    file_.stream() << contents;
    file_.sync();
    return contents;
}

}  // namespace soapwire
