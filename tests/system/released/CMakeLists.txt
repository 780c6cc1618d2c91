# The sources of a release, in RELEASE, built against the tapdyn that is installed now.
cmake_minimum_required(VERSION 3.25)
project(released LANGUAGES CXX)

add_subdirectory(${RELEASE}/docs/example example)
find_package(tapdyn 1.0 REQUIRED)

file(STRINGS ${RELEASE}/headers.txt headers)
if(NOT headers)
  message(FATAL_ERROR "${RELEASE}/headers.txt lists no header")
endif()
list(TRANSFORM headers REPLACE ".+" "#include <\\0>\n")
list(JOIN headers "" includes)
file(CONFIGURE OUTPUT headers.cpp CONTENT "@includes@" @ONLY)
add_library(headers OBJECT ${PROJECT_BINARY_DIR}/headers.cpp)
target_link_libraries(headers PRIVATE tapdyn::tapdyn)

if(UNIT_TESTS)
  find_package(Boost CONFIG REQUIRED COMPONENTS unit_test_framework)
  file(GLOB_RECURSE test_sources ${RELEASE}/tests/*_test.cpp)
  add_executable(unit-tests ${RELEASE}/tests/main.cpp ${test_sources})
  target_include_directories(unit-tests PRIVATE ${RELEASE}/tests)
  # A release's tests may also use headers that it did not install. Those come from this checkout,
  # which is searched after the installed ones.
  target_compile_options(unit-tests PRIVATE -idirafter ${CMAKE_CURRENT_SOURCE_DIR}/../../../src)
  target_compile_definitions(unit-tests PRIVATE TAPDYN_SOURCE_DIR="${RELEASE}")
  target_link_libraries(unit-tests PRIVATE tapdyn::tapdyn Boost::unit_test_framework
                                           PkgConfig::TAPDYN_HIGHWAY)
  set_target_properties(unit-tests PROPERTIES UNITY_BUILD ON)
  set_source_files_properties(${RELEASE}/tests/main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()
