cmake_minimum_required(VERSION 3.25)
project(tapdyn VERSION 1.2.0 LANGUAGES CXX
        DESCRIPTION "Fixed-matrix TAP algorithm and its dynamical functional theory")

option(TAPDYN_PROGRAMS "Build the five stages and the tools" ${PROJECT_IS_TOP_LEVEL})
option(TAPDYN_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(TAPDYN_TESTS "Build the unit tests (target tapdyn-tests)" OFF)
option(TAPDYN_WERROR "Treat warnings as errors" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Release flags" FORCE)
endif()
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)

# An active conda environment is searched only for what the system lacks.
include(cmake/dependencies.cmake)
foreach(further_prefix "" $ENV{CONDA_PREFIX})
  list(APPEND CMAKE_PREFIX_PATH ${further_prefix})
  set(missing "")
  tapdyn_find_libraries(missing)
  tapdyn_find_headers(header_directories missing)
  if(NOT missing)
    break()
  endif()
endforeach()
if(missing)
  list(JOIN missing ", " missing)
  message(FATAL_ERROR "Not found, or too old: ${missing}. packages.txt names Debian's packages. "
    "If they are in another prefix, add it to the environment variable CMAKE_PREFIX_PATH.")
endif()

# The library is static and unused sections are dropped, so a program's checksum, on which the
# cache depends, changes only with code that it can reach.
add_compile_options(-Wall -Wextra -Wshadow $<$<BOOL:${TAPDYN_WERROR}>:-Werror>
                    -ffunction-sections -fdata-sections -fno-math-errno
                    $<$<CXX_COMPILER_ID:GNU>:-fvect-cost-model=dynamic>)
if(CMAKE_SYSTEM_PROCESSOR MATCHES "aarch64")  # GCC notes there how it differs from GCC 9.
  add_compile_options(-Wno-psabi)
endif()
add_link_options(LINKER:--gc-sections,--as-needed)

include(cmake/released-headers.cmake)
include(cmake/claims.cmake)
include(cmake/library.cmake)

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
