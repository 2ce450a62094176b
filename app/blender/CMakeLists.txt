# There are two archives of the add-on. The one in the build folder records where this build's command is, so it works
# before anything is installed. The one that is installed holds no path.
file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" soapwire_blender/*.py)
set(built_zip "${PROJECT_BINARY_DIR}/soapwire-blender.zip")
set(installed_zip "${CMAKE_CURRENT_BINARY_DIR}/soapwire-blender.zip")
set(staging "${CMAKE_CURRENT_BINARY_DIR}/staging")
set(note soapwire_blender/built_command.txt)

file(GENERATE OUTPUT "${staging}/${note}" CONTENT "${CMAKE_RUNTIME_OUTPUT_DIRECTORY}/soapwire")
add_custom_command(
    OUTPUT "${built_zip}" "${installed_zip}"
    COMMAND "${CMAKE_COMMAND}" -E copy ${modules} "${staging}/soapwire_blender"
    COMMAND "${CMAKE_COMMAND}" -E tar cf "${installed_zip}" --format=zip ${modules}
    COMMAND "${CMAKE_COMMAND}" -E chdir "${staging}" "${CMAKE_COMMAND}" -E tar cf "${built_zip}" --format=zip
            ${modules} ${note}
    DEPENDS ${modules} "${staging}/${note}"
    WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}"
    COMMENT "Packing the Blender add-on"
    VERBATIM)
add_custom_target(soapwire_blender_addon ALL DEPENDS "${built_zip}" "${installed_zip}")

if(SOAPWIRE_INSTALL)
    install(FILES "${installed_zip}" DESTINATION "${CMAKE_INSTALL_DATADIR}/soapwire")
endif()
