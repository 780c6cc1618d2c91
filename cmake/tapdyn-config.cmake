# find_package(tapdyn) gives the target tapdyn::tapdyn.

# A function, so that BLA_VENDOR and the like do not reach the caller.
function(tapdyn_find_dependencies)
  include("${CMAKE_CURRENT_FUNCTION_LIST_DIR}/dependencies.cmake")
endfunction()
tapdyn_find_dependencies()

include("${CMAKE_CURRENT_LIST_DIR}/tapdyn-targets.cmake")
