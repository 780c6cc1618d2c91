# CPack's settings for the two Debian packages. dpkg-shlibdeps adds the shared libraries.
set(CPACK_GENERATOR DEB)
# Debian's format demands an address. The project has none, so this one is reserved as invalid.
set(CPACK_PACKAGE_CONTACT "The tapdyn authors <tapdyn@tapdyn.invalid>" CACHE STRING "Maintainer")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian-documents.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)

set(CPACK_DEBIAN_PROGRAMS_PACKAGE_NAME tapdyn)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_DEPENDS
    "make (>= 4.3), gnuplot-nox | gnuplot-x11 | gnuplot-qt, fonts-dejavu-core, jq")
set(CPACK_DEBIAN_PROGRAMS_PACKAGE_SUGGESTS slurm-client)
set(CPACK_DEBIAN_PROGRAMS_DESCRIPTION
    "The tapdyn command, which draws the paper's figures and checks its claims.")

set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libtapdyn-dev)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS "libfmt-dev, libhwy-dev, liblapacke-dev, \
libopenblas-dev, libxtensor-blas-dev, libxtensor-dev, libxxhash-dev, nlohmann-json3-dev, pkgconf")
set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The static C++20 library, its headers and its CMake package.")

include(CPack)
