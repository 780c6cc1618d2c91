# Two components: "programs", the tapdyn command with all that it runs, and "library". No absolute
# path is written into either, so an installed tree can be moved.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME library)
set(config ${CMAKE_INSTALL_LIBDIR}/cmake/tapdyn)
install(TARGETS tapdyn EXPORT tapdyn-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(CODE "include(\"${CMAKE_CURRENT_LIST_DIR}/install-headers.cmake\")
  tapdyn_install_headers(\"${PROJECT_SOURCE_DIR}\" \"${forwarding_directory}\"
                         \"${claims_directory}\" \"${CMAKE_INSTALL_INCLUDEDIR}\")")
install(EXPORT tapdyn-targets NAMESPACE tapdyn:: DESTINATION ${config})
write_basic_package_version_file(tapdyn-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/tapdyn-config.cmake cmake/dependencies.cmake
              ${PROJECT_BINARY_DIR}/tapdyn-config-version.cmake DESTINATION ${config})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DATADIR}/doc/libtapdyn-dev RENAME copyright)

if(NOT TAPDYN_PROGRAMS)
  return()
endif()

# The stages stay off PATH, since "compare" is also ImageMagick's. They stand with the make rules in
# one directory, laid out like a checkout.
set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME programs)
set(home ${CMAKE_INSTALL_LIBEXECDIR}/tapdyn)
get_directory_property(targets DIRECTORY pipeline BUILDSYSTEM_TARGETS)
foreach(target ${targets})
  get_target_property(type ${target} TYPE)
  if(type STREQUAL EXECUTABLE)
    install(TARGETS ${target} DESTINATION ${home}/bin)
  endif()
endforeach()

install(FILES Makefile DESTINATION ${home})
install(DIRECTORY pipeline data DESTINATION ${home} USE_SOURCE_PERMISSIONS
        REGEX "\\.([ch]pp|in|py)$|/(cache|check|cli|tools|CMakeLists\\.txt)$" EXCLUDE
        REGEX "/(rules/(bench|build)\\.mk|scripts/(compile|install-packages))$" EXCLUDE)
install(DIRECTORY figures DESTINATION ${home} USE_SOURCE_PERMISSIONS
        FILES_MATCHING PATTERN *.gp PATTERN render
        REGEX "/figures/(quick|run|sweeps|theory|extras|outlook|analyse)$" EXCLUDE)
install(FILES docs/figures/mu_rho.md DESTINATION ${home}/docs/figures)

# The commit is noted at install time and never compiled in: the programs' checksums key the cache.
install(CODE "execute_process(COMMAND \"${PROJECT_SOURCE_DIR}/pipeline/scripts/source-commit\"
                              OUTPUT_FILE \"${PROJECT_BINARY_DIR}/commit.txt\")")
install(FILES ${PROJECT_BINARY_DIR}/commit.txt DESTINATION ${home})

file(RELATIVE_PATH home_from_bin
     ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/tapdyn)
configure_file(pipeline/scripts/tapdyn.in launcher/tapdyn @ONLY)
install(PROGRAMS ${PROJECT_BINARY_DIR}/launcher/tapdyn TYPE BIN)
install(FILES docs/tapdyn.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES README.md CITATION.cff TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)
install(DIRECTORY docs TYPE DOC PATTERN tapdyn.1 EXCLUDE)

if(PROJECT_IS_TOP_LEVEL)
  include(cmake/debian.cmake)
endif()
