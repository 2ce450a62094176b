# The installed library. The layers are linked into it, so its users need none of their dependencies' headers.
add_library(soapwire_library SHARED sampler.cpp shape.cpp shape_settings.cpp voxels.cpp)
add_library(soapwire::soapwire ALIAS soapwire_library)
soapwire_set_options(soapwire_library)
soapwire_expose_headers(soapwire_library PRIVATE api)
set_target_properties(soapwire_library PROPERTIES
    OUTPUT_NAME soapwire EXPORT_NAME soapwire VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})
target_compile_features(soapwire_library PUBLIC cxx_std_20)
target_include_directories(soapwire_library PUBLIC
    "$<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>" "$<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>")
target_link_libraries(soapwire_library PRIVATE soapwire_modeling)
target_link_options(soapwire_library PRIVATE LINKER:--exclude-libs,ALL)
