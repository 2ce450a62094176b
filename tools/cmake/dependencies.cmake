find_package(Boost 1.74 REQUIRED NO_MODULE)
find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(FastFloat REQUIRED)
find_package(fmt REQUIRED)
find_package(GSL REQUIRED)
find_package(hwy REQUIRED)
find_package(nanoflann REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(PNG REQUIRED)
find_package(pugixml REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)

# For libraries whose own CMake package is missing, or asks for far more than linking needs. `header` and `library`
# may be lists of alternatives.
function(soapwire_find_library name header library)
    find_path(${name}_INCLUDE_DIR NAMES ${header} REQUIRED)
    find_library(${name}_LIBRARY NAMES ${library} REQUIRED)
    add_library(external::${name} UNKNOWN IMPORTED)
    set_target_properties(external::${name} PROPERTIES
        IMPORTED_LOCATION "${${name}_LIBRARY}"
        INTERFACE_INCLUDE_DIRECTORIES "${${name}_INCLUDE_DIR}")
endfunction()

soapwire_find_library(CSDP csdp/declarations.h sdp)
soapwire_find_library(GLPK glpk.h glpk)
soapwire_find_library(OpenMesh OpenMesh/Core/Mesh/TriMesh_ArrayKernelT.hh OpenMeshCore)
soapwire_find_library(Blosc blosc.h blosc)
soapwire_find_library(stb stb/stb_truetype.h stb)

# Open CASCADE's own CMake package asks for its viewer and more.
find_path(OpenCASCADE_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade)
if(OpenCASCADE_INCLUDE_DIR)
    option(SOAPWIRE_BUILD_CAD "Build soapwire-cad, which reads STEP and IGES files (Open CASCADE)" ON)
endif()
# Links some of its libraries. An entry may list several names for one.
function(soapwire_link_open_cascade target scope)
    foreach(entry IN LISTS ARGN)
        string(REPLACE "|" ";" names ${entry})
        list(GET names 0 name)
        find_library(OpenCASCADE_${name}_LIBRARY NAMES ${names} REQUIRED)
        target_link_libraries(${target} ${scope} "${OpenCASCADE_${name}_LIBRARY}")
    endforeach()
endfunction()
if(SOAPWIRE_BUILD_CAD)
    find_path(OpenCASCADE_INCLUDE_DIR STEPControl_Reader.hxx PATH_SUFFIXES opencascade REQUIRED)
    add_library(external::OpenCASCADE INTERFACE IMPORTED)
    target_include_directories(external::OpenCASCADE INTERFACE "${OpenCASCADE_INCLUDE_DIR}")
    soapwire_link_open_cascade(external::OpenCASCADE INTERFACE
        TKernel TKMath TKG2d TKG3d TKGeomBase TKBRep TKTopAlgo TKXSBase "TKIGES|TKDEIGES"
        "TKSTEP|TKDESTEP" "TKSTEPBase|TKDESTEP" "TKSTEPAttr|TKDESTEP")
endif()

find_file(SOAPWIRE_FONT DejaVuSans.ttf REQUIRED
    PATHS /usr/share/fonts /usr/local/share/fonts
    PATH_SUFFIXES truetype/dejavu dejavu dejavu-sans-fonts TTF
    DOC "The TrueType font that is compiled in, for legends")

find_program(SOAPWIRE_CCACHE ccache)
if(SOAPWIRE_CCACHE AND PROJECT_IS_TOP_LEVEL AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # The base directory lets checkouts in different folders share the cache.
    set(CMAKE_CXX_COMPILER_LAUNCHER
        "${CMAKE_COMMAND}" -E env "CCACHE_BASEDIR=${PROJECT_SOURCE_DIR}" "${SOAPWIRE_CCACHE}")
endif()

# Gives `target` the headers of a library that it loads at run time, and the library's soname as SOAPWIRE_<name>.
function(soapwire_load_on_demand target name header library)
    find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
    find_library(${name}_LIBRARY ${library} REQUIRED)
    file(REAL_PATH "${${name}_LIBRARY}" file)
    cmake_path(GET file FILENAME file)
    string(REGEX REPLACE "(\\.so\\.[0-9]+).*" "\\1" soname "${file}")
    target_include_directories(${target} SYSTEM PRIVATE "${${name}_INCLUDE_DIR}")
    target_compile_definitions(${target} PRIVATE SOAPWIRE_${name}="${soname}")
    # Debian names a library's package after its soname, as in libzip5 for libzip.so.5.
    string(REPLACE ".so." "" package "${soname}")
    set_property(GLOBAL APPEND PROPERTY SOAPWIRE_PACKAGES_LOADED_ON_DEMAND "${package}")
endfunction()
