# soapwire-cad, the only program that links Open CASCADE. The reader in modeling/io/cad starts it for each file.
file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
add_executable(soapwire_cad ${sources})
soapwire_set_options(soapwire_cad)
soapwire_expose_headers(soapwire_cad PRIVATE app/cad)
set_target_properties(soapwire_cad PROPERTIES
    OUTPUT_NAME soapwire-cad RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/libexec/soapwire")
target_link_libraries(soapwire_cad PRIVATE soapwire_modeling external::OpenCASCADE nlohmann_json::nlohmann_json)
