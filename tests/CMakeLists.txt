find_package(Qt6 REQUIRED COMPONENTS Test)

set(SOAPWIRE_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Real sketches for the tests and benchmarks: see docs/development.md")

add_library(soapwire_test_support STATIC support/recall.cpp support/referees.cpp support/shapes.cpp)
soapwire_set_options(soapwire_test_support)
soapwire_expose_headers(soapwire_test_support PUBLIC tests)
target_compile_definitions(soapwire_test_support PRIVATE
    SOAPWIRE_DATA="${SOAPWIRE_DATA}" SOAPWIRE_EXAMPLES="${PROJECT_SOURCE_DIR}/examples")
target_link_libraries(soapwire_test_support PUBLIC soapwire_modeling nlohmann_json::nlohmann_json TBB::tbb)

file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
add_executable(soapwire-tests support/test.cpp ${suites})
soapwire_set_options(soapwire-tests)
# Qt 6.4's moc cannot parse C++20 library headers, and skips them when it is not told the language version.
set_target_properties(soapwire-tests PROPERTIES AUTOMOC ON AUTOMOC_COMPILER_PREDEFINES OFF)
# The tests' own code is not worth the time to optimise.
target_compile_options(soapwire-tests PRIVATE -O0)
find_program(SOAPWIRE_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has ezdxf, to write DXF files for the tests")
target_compile_definitions(soapwire-tests PRIVATE QT_NO_EMIT QT_NO_FOREACH)
set_source_files_properties(modeling/io/dxf_test.cpp PROPERTIES COMPILE_DEFINITIONS
    "SOAPWIRE_PYTHON=\"${SOAPWIRE_PYTHON}\";SOAPWIRE_DXF_SCRIPT=\"${CMAKE_CURRENT_SOURCE_DIR}/modeling/io/write_dxf.py\"")
target_link_libraries(soapwire-tests PRIVATE soapwire_test_support Qt6::Test hwy::hwy external::OpenVDB)

foreach(suite IN LISTS suites)
    string(REGEX REPLACE "_test.cpp$" "" name "${suite}")
    cmake_path(GET name FILENAME short_name)
    add_test(NAME ${name} COMMAND soapwire-tests ${short_name})
    set_tests_properties(${name} PROPERTIES TIMEOUT 900)
endforeach()

add_subdirectory(bench)
