# The library, tapdyn::tapdyn. It is compiled in two parts, so that the paper's figures wait for no
# more than they need: the five stages link tapdyn-stages, which is the first part alone.
file(GLOB_RECURSE stage_sources CONFIGURE_DEPENDS src/tapdyn/*.cpp)
set(judging_sources ${stage_sources})
list(FILTER stage_sources EXCLUDE REGEX
     "/src/tapdyn/((ep|reader|own_code|own_data|sweep|claims|plots)/|comparison/over_seeds)")
list(REMOVE_ITEM judging_sources ${stage_sources})

# The folders store/ and comparison/ handle records and tables. They use the JSON library's large
# templates, which are slow to optimise, so they get only light optimisation. The exception is
# surrogates.cpp, the one file there that does heavy computation.
set(record_sources ${stage_sources})
list(FILTER record_sources INCLUDE REGEX "/src/tapdyn/(store|comparison)/")
list(FILTER record_sources EXCLUDE REGEX "/surrogates\\.cpp$")
list(REMOVE_ITEM stage_sources ${record_sources})
set(light_optimisation $<$<CONFIG:Release>:-Og>)

set(object_libraries tapdyn-stage-objects tapdyn-record-objects tapdyn-judging-objects)
# Ninja starts on the targets in this order. The programs need the first one's precompiled header.
add_library(tapdyn-record-objects OBJECT ${record_sources})
add_library(tapdyn-stage-objects OBJECT ${stage_sources})
add_library(tapdyn-judging-objects OBJECT ${judging_sources})
target_compile_options(tapdyn-record-objects PRIVATE ${light_optimisation})
set(first_part $<TARGET_OBJECTS:tapdyn-stage-objects> $<TARGET_OBJECTS:tapdyn-record-objects>)
add_library(tapdyn-stages STATIC EXCLUDE_FROM_ALL ${first_part})
add_library(tapdyn STATIC ${first_part} $<TARGET_OBJECTS:tapdyn-judging-objects>)
add_library(tapdyn::tapdyn ALIAS tapdyn)

# The shared LAPACKE loads three more libraries, which would slow the start of every stage.
cmake_path(REPLACE_FILENAME TAPDYN_LAPACKE liblapacke.a OUTPUT_VARIABLE lapacke_archive)
if(EXISTS ${lapacke_archive})
  target_link_libraries(tapdyn-stages PRIVATE ${lapacke_archive})
endif()

foreach(target tapdyn tapdyn-stages ${object_libraries})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/src>)
  target_include_directories(${target} SYSTEM PUBLIC "$<BUILD_INTERFACE:${header_directories}>")
  target_link_libraries(${target}
    PUBLIC xtensor fmt::fmt nlohmann_json::nlohmann_json
    PRIVATE OpenMP::OpenMP_CXX tapdyn::lapacke LAPACK::LAPACK PkgConfig::TAPDYN_HIGHWAY
            PkgConfig::TAPDYN_XXHASH tapdyn::iconv)
endforeach()
# Two files are compiled in as strings: the table of settings, and the figures' style.
foreach(file data/settings.mk figures/style.gp)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${file})
  file(READ ${file} text)
  cmake_path(GET file STEM name)
  file(CONFIGURE OUTPUT generated/${name}.inc CONTENT "R\"text(@text@)text\"\n" @ONLY)
endforeach()
foreach(target ${object_libraries})
  target_include_directories(${target} PRIVATE ${PROJECT_BINARY_DIR}/generated)
endforeach()

# Only a user's program sees the forwarding headers; tapdyn's own code may not lean on them.
target_include_directories(tapdyn INTERFACE
  $<BUILD_INTERFACE:$<$<NOT:$<BOOL:$<TARGET_PROPERTY:TAPDYN_OWN>>>:${forwarding_directory}>>)

# Most of a build would go into parsing the same headers for every file, so they are precompiled,
# and the files of a folder are compiled as one. `owner` is the target that precompiles them. It
# must have the same flags: GCC refuses a header made at another level of optimisation.
function(tapdyn_own_target target owner)
  set_target_properties(${target} PROPERTIES TAPDYN_OWN ON)
  target_compile_options(${target} PRIVATE -fPIC)
  target_compile_definitions(${target} PRIVATE TAPDYN_VERSION="${PROJECT_VERSION}")
  # From 0.21 on, xtensor-blas defines this too late, and runs plain loops in place of the BLAS.
  target_compile_definitions(${target} PRIVATE HAVE_CBLAS=1)
  target_link_libraries(${target} PRIVATE OpenMP::OpenMP_CXX PkgConfig::TAPDYN_HIGHWAY)
  if(target STREQUAL owner)
    target_precompile_headers(${target} PRIVATE ${PROJECT_SOURCE_DIR}/cmake/precompiled.hpp)
  else()
    target_precompile_headers(${target} REUSE_FROM ${owner})
  endif()
endfunction()
tapdyn_own_target(tapdyn-stage-objects tapdyn-stage-objects)
tapdyn_own_target(tapdyn-record-objects tapdyn-record-objects)
tapdyn_own_target(tapdyn-judging-objects tapdyn-stage-objects)

set_target_properties(${object_libraries} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
foreach(source ${stage_sources} ${record_sources} ${judging_sources})
  cmake_path(GET source PARENT_PATH folder)
  cmake_path(GET folder FILENAME folder)
  set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${folder})
endforeach()

# Compiled apart: a program that does not call these need not load a BLAS and start its threads.
# Also, lapack.h and xtensor-blas declare the same routines differently.
set(blas_sources band blas factorise)
list(TRANSFORM blas_sources REPLACE ".+" "src/tapdyn/numeric/\\0.cpp")
set_source_files_properties(${blas_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
# Likewise, dft-theory needs the spectra and not the ensembles.
set_source_files_properties(src/tapdyn/ensemble/spectrum.cpp src/tapdyn/ensemble/tridiagonal.cpp
  PROPERTIES UNITY_GROUP spectra)

# Highway compiles these once per instruction set. The sets left out add nothing for doubles, or
# (SVE, RVV) have registers that cannot stand in an array.
set(simd_sources butterfly kernels logistic_normal truncated_normal)
list(TRANSFORM simd_sources REPLACE ".+" "src/tapdyn/numeric/\\0.cpp")
set_source_files_properties(${simd_sources} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON
  SKIP_PRECOMPILE_HEADERS ON COMPILE_DEFINITIONS
  "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")
# Unoptimised, each vector instruction is several calls, which only a debugger has a use for.
set_source_files_properties(${simd_sources} PROPERTIES
  COMPILE_OPTIONS "$<$<NOT:$<CONFIG:Release,Debug>>:-O2>")
