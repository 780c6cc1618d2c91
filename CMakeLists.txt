cmake_minimum_required(VERSION 3.25)
project(tapdyn VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Fixed-matrix TAP algorithm and its dynamical functional theory")

option(TAPDYN_PROGRAMS "Build the five stage programs" ${PROJECT_IS_TOP_LEVEL})
option(TAPDYN_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(TAPDYN_TESTS "Build the unit tests (target tapdyn-tests)" OFF)
option(TAPDYN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Release flags" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

include(cmake/dependencies.cmake)

# The library is static and unused sections are dropped, so a program's checksum, on which the
# cache depends, changes only with code that it can reach.
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${TAPDYN_WERROR}>:-Werror>
                    -ffunction-sections -fdata-sections -fno-math-errno
                    $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
add_link_options(LINKER:--gc-sections,--as-needed)

file(GLOB_RECURSE library_sources CONFIGURE_DEPENDS src/tapdyn/*.cpp)
add_library(tapdyn STATIC ${library_sources})
add_library(tapdyn::tapdyn ALIAS tapdyn)
target_compile_features(tapdyn PUBLIC cxx_std_20)
target_compile_definitions(tapdyn PRIVATE TAPDYN_VERSION="${PROJECT_VERSION}")
target_include_directories(tapdyn PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
target_link_libraries(tapdyn
  PUBLIC xtensor fmt::fmt nlohmann_json::nlohmann_json
  PRIVATE OpenMP::OpenMP_CXX LAPACK::LAPACK PkgConfig::TAPDYN_HIGHWAY PkgConfig::TAPDYN_XXHASH)
set_target_properties(tapdyn PROPERTIES POSITION_INDEPENDENT_CODE ON)

# Highway compiles these once per instruction set. The sets left out add nothing for doubles, or
# (SVE, RVV) have registers that cannot stand in an array.
set(simd_sources butterfly kernels truncated_normal)
list(TRANSFORM simd_sources REPLACE ".+" "src/tapdyn/numeric/\\0.cpp")
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# Unoptimised, each vector instruction is several calls, which only a debugger has a use for.
set_source_files_properties(${simd_sources} PROPERTIES
  COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Release,Debug>>:-O2>")
# lapack.h and xtensor-blas declare the same routines differently.
set_source_files_properties(src/tapdyn/numeric/band.cpp src/tapdyn/numeric/factorise.cpp
  PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

# These folders hold many small files that instantiate the same templates, so each is compiled as
# one. The others stay apart, which keeps a change in them from reaching every program.
if(NOT CMAKE_UNITY_BUILD)
  set_target_properties(tapdyn PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(folder analysis claims claims/checks claims/probes io/reader)
    file(GLOB sources src/tapdyn/${folder}/*.cpp)
    string(REPLACE / _ group ${folder})
    set_source_files_properties(${sources} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endif()

if(TAPDYN_PROGRAMS)
  add_subdirectory(pipeline)
endif()
if(TAPDYN_INSTALL)
  include(cmake/install.cmake)
endif()
if(TAPDYN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
