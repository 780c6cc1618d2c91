cmake_minimum_required(VERSION 3.25)
project(example LANGUAGES CXX)

# With -DTAPDYN_GIT=URL tapdyn is fetched and built; without, an installed one is found.
if(TAPDYN_GIT)
  include(FetchContent)
  FetchContent_Declare(tapdyn GIT_REPOSITORY "${TAPDYN_GIT}" GIT_TAG main)
  FetchContent_MakeAvailable(tapdyn)
else()
  find_package(tapdyn 1.0 REQUIRED)
endif()

add_executable(example main.cpp)
target_link_libraries(example PRIVATE tapdyn::tapdyn)
