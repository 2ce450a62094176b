include(CMakePackageConfigHelpers)
set(data "${CMAKE_INSTALL_DATADIR}")

install(TARGETS soapwire)
if(SOAPWIRE_BUILD_CAD)
    # The reader looks for it at this place relative to the program or library.
    install(TARGETS soapwire_cad DESTINATION libexec/soapwire)
endif()
install(FILES soapwire.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
install(FILES completion.bash DESTINATION "${data}/bash-completion/completions" RENAME soapwire)
install(FILES completion.zsh DESTINATION "${data}/zsh/vendor-completions" RENAME _soapwire)
install(DIRECTORY ../../examples DESTINATION "${data}/soapwire")
install(DIRECTORY ../../docs TYPE DOC)
install(FILES ../../README.md ../../LICENSE TYPE DOC)

set(package "${CMAKE_INSTALL_LIBDIR}/cmake/soapwire")
install(TARGETS soapwire_library EXPORT soapwire)
install(DIRECTORY ../../api/include/soapwire TYPE INCLUDE)
install(EXPORT soapwire NAMESPACE soapwire:: FILE soapwire-config.cmake DESTINATION "${package}")
write_basic_package_version_file(soapwire-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${CMAKE_CURRENT_BINARY_DIR}/soapwire-config-version.cmake" DESTINATION "${package}")

# These libraries, and the studio's below, are loaded at run time, so no tool finds them.
set(CPACK_DEBIAN_PACKAGE_DEPENDS "lib3mf1, libzip4")

if(SOAPWIRE_BUILD_STUDIO)
    install(TARGETS soapwire-studio)
    install(FILES soapwire-studio.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
    install(FILES soapwire.desktop DESTINATION "${data}/applications")
    install(FILES soapwire.xml DESTINATION "${data}/mime/packages")
    install(FILES soapwire.svg DESTINATION "${data}/icons/hicolor/scalable/apps")
    string(APPEND CPACK_DEBIAN_PACKAGE_DEPENDS ", qt6-qpa-plugins, libgl1-mesa-dri")
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The Soapwire project")
set(CPACK_PACKAGE_DESCRIPTION "Finds the loops of a network of curves, spans them with soap films, and makes voxel
volumes, slices, booleans and printable meshes, even when the sketch has holes.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_STRIP_FILES ON)
include(CPack)
