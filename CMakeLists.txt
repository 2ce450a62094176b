cmake_minimum_required(VERSION 3.25)
project(soapwire VERSION 0.1.0 DESCRIPTION "From a 3D sketch to a solid" LANGUAGES CXX)

option(SOAPWIRE_BUILD_TESTS "Build the tests (Qt Test) and the benchmarks (Embree)" ${PROJECT_IS_TOP_LEVEL})
option(SOAPWIRE_WARNINGS_AS_ERRORS "Fail the build on a compiler warning" OFF)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/bin")
if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)

add_subdirectory(simd)
add_subdirectory(gwn)
add_subdirectory(bem)
add_subdirectory(modeling)
add_subdirectory(app/cli)

if(SOAPWIRE_BUILD_TESTS)
    enable_testing()
    add_subdirectory(examples)
    add_subdirectory(tests)
endif()
