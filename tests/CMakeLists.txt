find_package(Qt6 REQUIRED COMPONENTS Test)
find_package(rapidcheck REQUIRED)
find_package(Imath REQUIRED)
soapwire_find_library(OpenVDB openvdb/openvdb.h openvdb)
target_link_libraries(external::OpenVDB INTERFACE Imath::Imath TBB::tbb)

set(SOAPWIRE_DATA "${PROJECT_SOURCE_DIR}/../shared/data" CACHE PATH
    "Real sketches for the tests and benchmarks: see docs/development.md")

file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" support/*.cpp)
list(REMOVE_ITEM sources support/main.cpp support/test.cpp)
add_library(soapwire_test_support STATIC ${sources})
soapwire_set_options(soapwire_test_support)
soapwire_expose_headers(soapwire_test_support PUBLIC tests)
# Only this target knows where the checkout is, so that checkouts in different folders share ccache for all the others.
target_compile_definitions(soapwire_test_support PRIVATE
    SOAPWIRE_DATA="${SOAPWIRE_DATA}" SOAPWIRE_CHECKOUT="${PROJECT_SOURCE_DIR}")
target_link_libraries(soapwire_test_support PUBLIC soapwire_modeling nlohmann_json::nlohmann_json TBB::tbb)

add_library(soapwire_test_runner STATIC support/test.cpp)
soapwire_set_options(soapwire_test_runner)
target_compile_definitions(soapwire_test_runner PUBLIC QT_NO_EMIT QT_NO_FOREACH)
target_link_libraries(soapwire_test_runner PUBLIC soapwire_test_support Qt6::Test)

# A program of the given sources, and a test for each of them whose name ends in _test.cpp.
function(soapwire_add_tests program)
    cmake_parse_arguments(PARSE_ARGV 1 given "" "" "SOURCES;LAUNCHER")
    add_executable(${program} ${given_SOURCES})
    soapwire_set_options(${program})
    soapwire_use_qt(${program})
    # With no optimisation at all, the linker would give the libraries the tests' slow copies of Eigen's functions.
    target_compile_options(${program} PRIVATE -O1)
    target_link_libraries(${program} PRIVATE soapwire_test_runner)
    foreach(source IN LISTS given_SOURCES)
        if(source MATCHES "^(.*/(.*))_test.cpp$")
            add_test(NAME ${CMAKE_MATCH_1} COMMAND ${given_LAUNCHER} $<TARGET_FILE:${program}> ${CMAKE_MATCH_2})
            # A suite that needs the real data skips all its tests from initTestCase.
            set_tests_properties(${CMAKE_MATCH_1} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIP +: [^ ]*initTestCase")
            if(given_LAUNCHER)
                # Two that start at once may pick the same display.
                set_tests_properties(${CMAKE_MATCH_1} PROPERTIES RESOURCE_LOCK display)
            endif()
        endif()
    endforeach()
endfunction()

file(GLOB_RECURSE suites CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *_test.cpp)
list(FILTER suites EXCLUDE REGEX "^app/studio/")
soapwire_add_tests(soapwire-tests SOURCES support/main.cpp ${suites})
find_program(SOAPWIRE_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has ezdxf, NumPy and Pillow")
target_compile_definitions(soapwire-tests PRIVATE SOAPWIRE_PYTHON="${SOAPWIRE_PYTHON}")
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" app/*_test.py)
foreach(script IN LISTS scripts)
    string(REPLACE _test.py "" name ${script})
    add_test(NAME ${name} COMMAND "${SOAPWIRE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}"
        $<TARGET_FILE:soapwire> "${PROJECT_SOURCE_DIR}/examples")
endforeach()
set_tests_properties(app/exports PROPERTIES RESOURCE_LOCK display)
target_link_libraries(soapwire-tests PRIVATE soapwire::soapwire hwy::hwy external::OpenMesh external::OpenVDB rapidcheck)
soapwire_find_library(tinygltf tiny_gltf.h tinygltf)
target_link_libraries(soapwire-tests PRIVATE external::tinygltf)

if(SOAPWIRE_BUILD_PYTHON)
    file(GLOB scripts CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" api/python/*_test.py)
    foreach(script IN LISTS scripts)
        string(REPLACE _test.py "" name ${script})
        add_test(NAME ${name} COMMAND "${SOAPWIRE_MODULE_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/${script}"
            $<TARGET_FILE:soapwire> "${PROJECT_SOURCE_DIR}/examples")
        set_tests_properties(${name} PROPERTIES
            ENVIRONMENT "PYTHONPATH=${PROJECT_BINARY_DIR}/python:${CMAKE_CURRENT_SOURCE_DIR}/app")
    endforeach()
endif()

if(SOAPWIRE_BUILD_STUDIO)
    find_program(SOAPWIRE_XVFB xvfb-run REQUIRED)
    file(GLOB sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" app/studio/*.cpp)
    soapwire_add_tests(soapwire-studio-tests SOURCES ${sources} LAUNCHER ${SOAPWIRE_XVFB} -a -s "-screen 0 1600x1000x24")
    target_link_libraries(soapwire-studio-tests PRIVATE soapwire_studio)
endif()

if(SOAPWIRE_BUILD_CAD)
    add_subdirectory(cad)
endif()

# Without libFuzzer it cannot be linked, but is still compiled and checked.
add_library(soapwire_fuzz_entry OBJECT fuzz/fuzz_readers.cpp)
soapwire_set_options(soapwire_fuzz_entry)
target_link_libraries(soapwire_fuzz_entry PUBLIC soapwire_test_support)
if(SOAPWIRE_FUZZ)
    add_executable(soapwire-fuzz)
    target_link_libraries(soapwire-fuzz PRIVATE soapwire_fuzz_entry -fsanitize=fuzzer)
endif()

if(SOAPWIRE_BUILD_BENCHMARKS)
    add_subdirectory(bench)
endif()
