find_package(CLI11 2.1 REQUIRED)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cpp)
add_library(tapdyn-cli STATIC ${cli_sources})
target_link_libraries(tapdyn-cli PUBLIC tapdyn PRIVATE CLI11::CLI11)

foreach(program generate-data solve-RS iterate dft-theory compare)
  string(REPLACE - _ source ${program}.cpp)
  string(TOLOWER ${source} source)
  add_executable(${program} ${source})
  target_link_libraries(${program} PRIVATE tapdyn-cli)
endforeach()
