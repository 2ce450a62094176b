# The compiler settings of every target.
function(soapwire_set_options target)
    # Contraction is off because the exact predicates rely on each operation being rounded as written.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow -ffp-contract=off)
    # The libraries' headers are most of the work of compiling a file, so the sources of a folder are compiled as one unit.
    # tools/lint goes further, with one unit for each target, so file-local names must differ within a target. A kernel
    # includes itself once for each vector unit.
    get_target_property(sources ${target} SOURCES)
    set_target_properties(${target} PROPERTIES UNITY_BUILD ${SOAPWIRE_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
    foreach(source IN LISTS sources)
        cmake_path(GET source PARENT_PATH folder)
        string(MAKE_C_IDENTIFIER "in_${folder}" group)
        if(SOAPWIRE_UNITY_PER_TARGET)
            set(group all)
        endif()
        if(NOT source MATCHES "_kernel.cpp$" AND NOT IS_ABSOLUTE "${source}")
            set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
        endif()
    endforeach()
    if(SOAPWIRE_WARNINGS_AS_ERRORS STREQUAL "AUTO")
        # Each release of a compiler brings new warnings, which must not stop a user's build.
        if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND CMAKE_CXX_COMPILER_VERSION MATCHES "^12\\.")
            target_compile_options(${target} PRIVATE -Werror)
        endif()
    elseif(SOAPWIRE_WARNINGS_AS_ERRORS)
        target_compile_options(${target} PRIVATE -Werror)
    endif()
endfunction()

# Lets `target`, and whatever links it, include the current folder's headers as "<prefix>/name.h". The source root is on
# no include path, so including a layer that is not linked fails to compile.
function(soapwire_expose_headers target scope prefix)
    set(root "${PROJECT_BINARY_DIR}/include/${target}")
    cmake_path(GET prefix PARENT_PATH parent)
    file(MAKE_DIRECTORY "${root}/${parent}")
    file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}" "${root}/${prefix}" SYMBOLIC)
    target_include_directories(${target} ${scope} "${root}")
endfunction()

# For a target with Qt classes of its own.
function(soapwire_use_qt target)
    # Qt 6.4's moc cannot parse C++20 library headers, and skips them when it is not told the language version.
    set_target_properties(${target} PROPERTIES AUTOMOC ON AUTOMOC_COMPILER_PREDEFINES OFF)
    # oneTBB and OpenVDB use these words as names.
    target_compile_definitions(${target} PUBLIC QT_NO_EMIT QT_NO_FOREACH)
endfunction()

# A static library soapwire_<name> of all the sources in and below the current folder, and of any others that are given.
function(soapwire_add_layer name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" *.cpp)
    file(RELATIVE_PATH folder "${PROJECT_SOURCE_DIR}" "${CMAKE_CURRENT_SOURCE_DIR}")
    add_library(soapwire_${name} STATIC ${sources} ${ARGN})
    soapwire_set_options(soapwire_${name})
    soapwire_expose_headers(soapwire_${name} PUBLIC ${folder})
    target_compile_features(soapwire_${name} PUBLIC cxx_std_20)
    # It also goes into the shared library, and should be as fast there.
    set_target_properties(soapwire_${name} PROPERTIES POSITION_INDEPENDENT_CODE ON VISIBILITY_INLINES_HIDDEN ON)
    target_compile_options(soapwire_${name} PRIVATE -fno-semantic-interposition)
endfunction()

# Writes a source file that defines `const char* const name` in namespace soapwire from a file's bytes.
function(soapwire_embed_file input name output)
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${input}")
    if(EXISTS "${output}" AND "${output}" IS_NEWER_THAN "${input}")
        return()
    endif()
    file(READ "${input}" digits HEX)
    string(REGEX REPLACE "(..)" "\\\\x\\1" escaped "${digits}")
    file(WRITE "${output}" "namespace soapwire {\nextern const char* const ${name} = \"${escaped}\";\n}\n")
endfunction()
