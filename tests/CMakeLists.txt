find_package(Boost 1.74 CONFIG REQUIRED COMPONENTS unit_test_framework)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(tapdyn-tests EXCLUDE_FROM_ALL main.cpp ${test_sources})
target_include_directories(tapdyn-tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(tapdyn-tests PRIVATE TAPDYN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(tapdyn-tests PRIVATE tapdyn Boost::unit_test_framework
                                           PkgConfig::TAPDYN_HIGHWAY)
# The tests spend their time in the library, so optimising them only slows the build.
target_compile_options(tapdyn-tests PRIVATE -O0)
set_target_properties(tapdyn-tests PROPERTIES TAPDYN_OWN ON)
set_target_properties(tapdyn-tests PROPERTIES UNITY_BUILD ON)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_subdirectory(fuzz)

add_test(NAME unit COMMAND tapdyn-tests --report_level=short)
# Tests share the cores, where a thread that spins while it waits holds up the one that it waits for.
set_tests_properties(unit PROPERTIES ENVIRONMENT OMP_WAIT_POLICY=passive)

if(CMAKE_CROSSCOMPILING)
  return()
endif()

# Each pipeline/test_*.py drives the built programs as a user would.
find_program(TAPDYN_PYTHON NAMES $ENV{PYTHON} python3 REQUIRED)
file(GLOB pipeline_tests CONFIGURE_DEPENDS pipeline/test_*.py)
foreach(script ${pipeline_tests})
  cmake_path(GET script STEM name)
  add_test(NAME ${name} COMMAND ${TAPDYN_PYTHON} -B -m unittest --verbose ${name}
           WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR}/pipeline)
  set_tests_properties(${name} PROPERTIES
    ENVIRONMENT "TAPDYN_BIN=${CMAKE_RUNTIME_OUTPUT_DIRECTORY};OMP_WAIT_POLICY=passive"
    SKIP_REGULAR_EXPRESSION "OK \\(skipped")
endforeach()

# The longest start first, or one of them would run alone at the end.
set_tests_properties(unit test_outlook PROPERTIES COST 100)
