# find_package(tapdyn) gives the target tapdyn::tapdyn. If a dependency is missing, tapdyn is not
# found, and tapdyn_NOT_FOUND_MESSAGE says why.
include("${CMAKE_CURRENT_LIST_DIR}/dependencies.cmake")

set(tapdyn_MISSING_DEPENDENCIES "")
tapdyn_find_libraries(tapdyn_MISSING_DEPENDENCIES)
if(tapdyn_MISSING_DEPENDENCIES)
  list(JOIN tapdyn_MISSING_DEPENDENCIES ", " tapdyn_NOT_FOUND_MESSAGE)
  string(PREPEND tapdyn_NOT_FOUND_MESSAGE "tapdyn needs libraries that were not found: ")
  set(tapdyn_FOUND FALSE)
  return()
endif()

include("${CMAKE_CURRENT_LIST_DIR}/tapdyn-targets.cmake")
