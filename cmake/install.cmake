# cmake --install, the CMake package and the .deb.
set(programs ratecheck ratecheck-verify)

include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(${programs} PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS ${programs})
install(DIRECTORY examples DESTINATION "${CMAKE_INSTALL_DATADIR}/ratecheck")
install(DIRECTORY docs DESTINATION "${CMAKE_INSTALL_DOCDIR}")
install(FILES README.md CONTRIBUTING.md LICENSE CITATION.cff
  DESTINATION "${CMAKE_INSTALL_DOCDIR}")

if(NOT CMAKE_CROSSCOMPILING)
  set(generated "${PROJECT_BINARY_DIR}/generated")
  install(FILES "${generated}/ratecheck.1" DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
  install(FILES "${generated}/ratecheck.bash" RENAME ratecheck
    DESTINATION "${CMAKE_INSTALL_DATADIR}/bash-completion/completions")
endif()

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/ratecheck")
set_target_properties(ratecheck_language PROPERTIES EXPORT_NAME language)
install(TARGETS ratecheck_library ratecheck_language EXPORT ratecheck
  INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(DIRECTORY include/ratecheck TYPE INCLUDE)
install(EXPORT ratecheck NAMESPACE ratecheck:: FILE ratecheckTargets.cmake
  DESTINATION "${package_folder}")
write_basic_package_version_file(ratecheckConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/ratecheckConfig.cmake cmake/FindArb.cmake
  "${PROJECT_BINARY_DIR}/ratecheckConfigVersion.cmake" DESTINATION "${package_folder}")

if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

# The programs need the shared libraries that dpkg-shlibdeps finds in them. Only a user of the CMake
# package needs the development files.
set(CPACK_GENERATOR DEB)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "ratecheck maintainers")
set(CPACK_PACKAGE_DESCRIPTION
  "Checks inequalities about the iteration on a quadratic program in exact and
ball arithmetic, and solves the program exactly. The package also holds the
C++ library, with its headers and its CMake package.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libboost-dev, libflint-dev, libfmt-dev, librapidcheck-dev, \
libtomlplusplus-dev, nlohmann-json3-dev")
if(ARB_LIBRARY)
  string(APPEND CPACK_DEBIAN_PACKAGE_RECOMMENDS ", libflint-arb-dev, libantic-dev, libcalcium-dev")
endif()
include(CPack)
