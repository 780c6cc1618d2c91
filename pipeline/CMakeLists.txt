find_package(CLI11 2.1 REQUIRED)

# The programs spend their time in the library, so optimising this folder only slows the build.
# All targets here can then use the precompiled header of tapdyn-record-objects.
add_compile_options(${light_optimisation})

# The options for a user's own data, and for curves, are left to the tools.
file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
set(data_sources ${cli_sources})
list(FILTER data_sources INCLUDE REGEX "/(data_options|curve_choices|parsed_choice)\\.cpp$")
list(REMOVE_ITEM cli_sources ${data_sources})
add_library(tapdyn-cli STATIC ${cli_sources})
target_link_libraries(tapdyn-cli PRIVATE tapdyn-stages CLI11::CLI11)
tapdyn_own_target(tapdyn-cli tapdyn-record-objects)
add_library(tapdyn-data-cli STATIC ${data_sources})
target_link_libraries(tapdyn-data-cli PUBLIC tapdyn-cli tapdyn)
tapdyn_own_target(tapdyn-data-cli tapdyn-record-objects)
# These are compiled as one, less those that not every program calls, and the one that has CLI11.
set_target_properties(tapdyn-cli PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
set_source_files_properties(cli/options.cpp cli/model_options.cpp PROPERTIES
  SKIP_UNITY_BUILD_INCLUSION ON)

function(tapdyn_program name source library)
  add_executable(${name} ${source})
  target_link_libraries(${name} PRIVATE tapdyn-cli ${library})
  tapdyn_own_target(${name} tapdyn-record-objects)
endfunction()

# A program's source is its name with underscores.
foreach(program generate-data solve-RS iterate dft-theory compare tools/rate-table
                tools/manage-files)
  string(REPLACE - _ source ${program}.cpp)
  string(TOLOWER ${source} source)
  cmake_path(GET program FILENAME program)
  tapdyn_program(${program} ${source} tapdyn-stages)
endforeach()

file(GLOB report_sources CONFIGURE_DEPENDS report/*.cpp)
tapdyn_program(write-report "tools/write_report.cpp;${report_sources}" tapdyn-stages)

file(GLOB check_sources CONFIGURE_DEPENDS check/*.cpp)
add_library(tapdyn-check STATIC ${check_sources})
target_link_libraries(tapdyn-check PUBLIC tapdyn-cli tapdyn-stages)
tapdyn_own_target(tapdyn-check tapdyn-record-objects)
set_target_properties(tapdyn-check PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
tapdyn_program(check-results tools/check_results.cpp tapdyn-check)
tapdyn_program(read-figure tools/read_figure.cpp tapdyn-check)

# The other tools need the whole library.
file(GLOB tool_sources CONFIGURE_DEPENDS tools/*.cpp)
foreach(source ${tool_sources})
  cmake_path(GET source STEM program)
  string(REPLACE _ - program ${program})
  if(NOT TARGET ${program})
    tapdyn_program(${program} ${source} tapdyn-data-cli)
  endif()
endforeach()
