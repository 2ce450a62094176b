soapwire_find_library(Embree "embree4/rtcore.h;embree3/rtcore.h" "embree4;embree3")

file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
if(NOT SOAPWIRE_BUILD_CAD)
    list(REMOVE_ITEM sources cad_bench.cpp)
endif()
add_executable(soapwire-bench ${sources})
soapwire_set_options(soapwire-bench)
# OpenVDB's conversion takes long to compile, and seldom changes.
set_source_files_properties(level_set_peer.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_compile_definitions(soapwire-bench PRIVATE SOAPWIRE_PROGRAM="$<TARGET_FILE:soapwire>")
target_link_libraries(soapwire-bench PRIVATE soapwire_test_support hwy::hwy external::Embree external::OpenVDB)
if(SOAPWIRE_BUILD_CAD)
    # Open CASCADE's macros and global names would clash with the other libraries'.
    set_source_files_properties(cad_bench.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
    target_compile_definitions(soapwire-bench PRIVATE SOAPWIRE_BUILD_CAD)
    target_link_libraries(soapwire-bench PRIVATE external::OpenCASCADE)
    soapwire_link_open_cascade(soapwire-bench PRIVATE TKMesh)
endif()
