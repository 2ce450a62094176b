# The Python package: the files of soapwire/, and beside them the extension module _core, over the installed library.
if(NOT DEFINED Python_EXECUTABLE AND NOT DEFINED Python_ROOT_DIR)
    # The system's packages are for the system's Python, which need not be the first on PATH.
    find_program(SOAPWIRE_PYTHON python3 HINTS /usr/bin REQUIRED DOC "A Python that has ezdxf, NumPy and Pillow")
    set(Python_EXECUTABLE "${SOAPWIRE_PYTHON}")
endif()
find_package(Python 3.11 REQUIRED COMPONENTS Interpreter Development.Module)
find_package(pybind11 2.10 CONFIG REQUIRED)
set(SOAPWIRE_MODULE_PYTHON "${Python_EXECUTABLE}" PARENT_SCOPE)

set(package "${PROJECT_BINARY_DIR}/python/soapwire")
pybind11_add_module(soapwire_python MODULE NO_EXTRAS interruptible.cpp module.cpp options.cpp)
soapwire_set_options(soapwire_python)
soapwire_expose_headers(soapwire_python PRIVATE api/python)
set_target_properties(soapwire_python PROPERTIES
    OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}" INSTALL_RPATH "$ORIGIN")
target_compile_definitions(soapwire_python PRIVATE SOAPWIRE_VERSION="${PROJECT_VERSION}")
target_link_libraries(soapwire_python PRIVATE soapwire::soapwire TBB::tbb)

# The files are linked into the build folder, so that an edit needs no build.
file(GLOB files CONFIGURE_DEPENDS soapwire/*.py soapwire/*.pyi soapwire/py.typed)
file(MAKE_DIRECTORY "${package}")
foreach(file IN LISTS files)
    cmake_path(GET file FILENAME name)
    file(CREATE_LINK "${file}" "${package}/${name}" SYMBOLIC)
endforeach()

# What the wheel carries. scikit-build-core sets SKBUILD.
if(SKBUILD)
    # A wheel cannot hold the symbolic links of a versioned library.
    set_property(TARGET soapwire_library PROPERTY VERSION)
    set_property(TARGET soapwire_library PROPERTY SOVERSION)
    install(FILES ${files} DESTINATION soapwire COMPONENT wheel)
    install(TARGETS soapwire_python soapwire_library LIBRARY DESTINATION soapwire COMPONENT wheel)
    if(TARGET soapwire_cad)
        # libsoapwire looks for this program in its own folder.
        add_dependencies(soapwire_python soapwire_cad)
        install(TARGETS soapwire_cad RUNTIME DESTINATION soapwire COMPONENT wheel)
    endif()
endif()
