# Finds what packages.txt lists. The installed package uses this file too, and so nothing in it
# stops CMake: each function adds the names of what it cannot find to the list `missing_list`.

# What a program that links the library needs.
function(tapdyn_find_libraries missing_list)
  find_package(xtensor 0.24 QUIET)
  find_package(fmt 9 QUIET)
  find_package(nlohmann_json 3.11 QUIET)
  find_package(OpenMP QUIET COMPONENTS CXX)

  # xtensor-blas is header-only and links no BLAS itself.
  set(BLA_VENDOR OpenBLAS)
  find_package(LAPACK QUIET)
  # Debian has LAPACK's C interface as a library of its own. Elsewhere it may be part of OpenBLAS.
  find_library(TAPDYN_LAPACKE NAMES lapacke openblas HINTS ENV LIBRARY_PATH)
  set(LAPACKE_FOUND ${TAPDYN_LAPACKE})
  if(LAPACKE_FOUND AND NOT TARGET tapdyn::lapacke)
    add_library(tapdyn::lapacke UNKNOWN IMPORTED)
    set_target_properties(tapdyn::lapacke PROPERTIES IMPORTED_LOCATION "${TAPDYN_LAPACKE}")
  endif()

  # glibc has iconv. But a prefix with GNU libiconv, as conda's, hides glibc's header behind its own.
  find_library(TAPDYN_ICONV iconv HINTS ENV LIBRARY_PATH)
  if(NOT TARGET tapdyn::iconv)
    add_library(tapdyn::iconv INTERFACE IMPORTED)
  endif()
  if(TAPDYN_ICONV)
    set_target_properties(tapdyn::iconv PROPERTIES INTERFACE_LINK_LIBRARIES "${TAPDYN_ICONV}")
  endif()

  find_package(PkgConfig QUIET)
  if(PkgConfig_FOUND)
    pkg_check_modules(TAPDYN_HIGHWAY QUIET IMPORTED_TARGET libhwy)
    pkg_check_modules(TAPDYN_XXHASH QUIET IMPORTED_TARGET libxxhash)
  endif()
  set(Highway_FOUND ${TAPDYN_HIGHWAY_FOUND})
  set(xxHash_FOUND ${TAPDYN_XXHASH_FOUND})
  set(OpenBLAS_FOUND ${LAPACK_FOUND})

  foreach(name xtensor fmt nlohmann_json OpenMP OpenBLAS LAPACKE PkgConfig Highway xxHash)
    if(NOT ${name}_FOUND)
      list(APPEND ${missing_list} ${name})
    endif()
  endforeach()
  set(${missing_list} ${${missing_list}} PARENT_SCOPE)
endfunction()

# The further headers that compiling the library needs. Their directories go into `directory_list`.
function(tapdyn_find_headers directory_list missing_list)
  set(found)
  foreach(header boost/math/tools/toms748_solve.hpp fast_float/fast_float.h lapacke.h
                 Random123/philox.h xtensor-blas/xlinalg.hpp)
    string(MAKE_C_IDENTIFIER TAPDYN_${header} directory)
    find_path(${directory} ${header} HINTS ENV CPATH ENV CPLUS_INCLUDE_PATH PATH_SUFFIXES openblas)
    if(${directory})
      list(APPEND found ${${directory}})
    else()
      list(APPEND ${missing_list} ${header})
    endif()
  endforeach()
  set(${directory_list} ${found} PARENT_SCOPE)
  set(${missing_list} ${${missing_list}} PARENT_SCOPE)
endfunction()
