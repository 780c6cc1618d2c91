find_package(Boost 1.74 REQUIRED COMPONENTS unit_test_framework)

file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *_test.cpp)
add_executable(tapdyn-tests EXCLUDE_FROM_ALL main.cpp ${test_sources})
target_include_directories(tapdyn-tests PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
target_compile_definitions(tapdyn-tests PRIVATE TAPDYN_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
target_link_libraries(tapdyn-tests PRIVATE tapdyn Boost::unit_test_framework)
# The tests spend their time in the library, so optimising them only slows the build.
target_compile_options(tapdyn-tests PRIVATE -O0)

add_subdirectory(fuzz)
