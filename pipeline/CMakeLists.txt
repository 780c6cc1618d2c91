find_package(CLI11 2.1 REQUIRED)

# The programs spend their time in the library, so optimising this folder only slows the build.
add_compile_options($<$<CONFIG:Release>:-Og>)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(tapdyn-cli STATIC ${cli_sources})
target_link_libraries(tapdyn-cli PRIVATE tapdyn-stages CLI11::CLI11)
tapdyn_own_target(tapdyn-cli tapdyn-cli)
# For .ci/lint, which precompiles nothing, these files are one. In a real build they stay apart, so
# that a program links only those that it calls.
if(CMAKE_DISABLE_PRECOMPILE_HEADERS)
  set_target_properties(tapdyn-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  set_source_files_properties(cli/options.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
endif()

function(tapdyn_program name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE tapdyn-cli ${library})
  tapdyn_own_target(${name} tapdyn-cli)
endfunction()

# A program's source is its name with underscores.
foreach(program generate-data solve-RS iterate dft-theory compare tools/rate-table)
  string(REPLACE - _ source ${program}.cpp)
  string(TOLOWER ${source} source)
  cmake_path(GET program FILENAME program)
  tapdyn_program(${program} ${source} tapdyn-stages)
endforeach()

file(GLOB report_sources CONFIGURE_DEPENDS report/*.cpp)
tapdyn_program(write-report "tools/write_report.cpp;${report_sources}" tapdyn-stages)

# The other tools need the whole library.
file(GLOB tool_sources CONFIGURE_DEPENDS tools/*.cpp)
foreach(source ${tool_sources})
  cmake_path(GET source STEM program)
  string(REPLACE _ - program ${program})
  if(NOT TARGET ${program})
    tapdyn_program(${program} ${source} tapdyn)
  endif()
endforeach()
