soapwire_add_layer(common)
target_link_libraries(soapwire_common PUBLIC soapwire_geometry fmt::fmt PRIVATE TBB::tbb)
target_include_directories(soapwire_common PUBLIC "${PROJECT_SOURCE_DIR}/api/include")
