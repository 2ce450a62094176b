find_package(Qt6 6.4 REQUIRED COMPONENTS Concurrent OpenGLWidgets Svg Widgets)

soapwire_embed_file("${CMAKE_CURRENT_SOURCE_DIR}/look/icons.svg" embedded_icons
    "${CMAKE_CURRENT_BINARY_DIR}/embedded_icons.cpp")
set_source_files_properties("${CMAKE_CURRENT_BINARY_DIR}/embedded_icons.cpp" PROPERTIES COMPILE_OPTIONS -w)

# All of the studio but its main function, so that the tests can drive the real window.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */*.cpp)
add_library(soapwire_studio STATIC ${sources} "${CMAKE_CURRENT_BINARY_DIR}/embedded_icons.cpp")
soapwire_set_options(soapwire_studio)
soapwire_use_qt(soapwire_studio)
soapwire_expose_headers(soapwire_studio PUBLIC app/studio)
target_link_libraries(soapwire_studio
    PUBLIC soapwire_modeling Qt6::OpenGLWidgets Qt6::Widgets
    PRIVATE Qt6::Concurrent Qt6::Svg)

add_executable(soapwire-studio main.cpp)
soapwire_set_options(soapwire-studio)
target_compile_definitions(soapwire-studio PRIVATE SOAPWIRE_VERSION="${PROJECT_VERSION}")
target_link_libraries(soapwire-studio PRIVATE soapwire_studio)

# The studio looks for the examples beside its own folder.
file(MAKE_DIRECTORY "${PROJECT_BINARY_DIR}/share/soapwire")
file(CREATE_LINK "${PROJECT_SOURCE_DIR}/examples" "${PROJECT_BINARY_DIR}/share/soapwire/examples" SYMBOLIC)
