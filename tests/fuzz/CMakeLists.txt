# The fuzzer compiles just the readers, so that they are instrumented and the library is not.
if(NOT CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
  return()
endif()

set(library ${PROJECT_SOURCE_DIR}/src/tapdyn)
file(GLOB reader_sources CONFIGURE_DEPENDS ${library}/reader/*.cpp ${library}/support/*.cpp)
add_executable(tapdyn-fuzz-reader EXCLUDE_FROM_ALL reader_fuzzer.cpp ${reader_sources}
  ${library}/store/mapped_file.cpp)
target_compile_features(tapdyn-fuzz-reader PRIVATE cxx_std_20)
target_include_directories(tapdyn-fuzz-reader PRIVATE ${PROJECT_SOURCE_DIR}/src ..)
target_link_libraries(tapdyn-fuzz-reader PRIVATE xtensor fmt::fmt OpenMP::OpenMP_CXX)
set_target_properties(tapdyn-fuzz-reader PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)

# Files are mapped, and ASan does not see a read past a mapping's last byte: the standard library's
# own bounds checks do.
set(sanitizers -fsanitize=fuzzer,address,undefined -fno-sanitize-recover=all)
target_compile_definitions(tapdyn-fuzz-reader PRIVATE _GLIBCXX_ASSERTIONS)
target_compile_options(tapdyn-fuzz-reader PRIVATE -O1 -gline-tables-only ${sanitizers})
target_link_options(tapdyn-fuzz-reader PRIVATE ${sanitizers})
