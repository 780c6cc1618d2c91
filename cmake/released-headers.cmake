# Writes the forwarding headers that released-headers.txt lists into forwarding_directory.
set(forwarding_directory ${PROJECT_BINARY_DIR}/forwarding)

function(tapdyn_write_forwarding_headers list_file)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${list_file})
  file(READ ${list_file} text)
  # C++ holds semicolons, which would split a CMake list, so the text is consumed entry by entry.
  while(text MATCHES "\n([a-z_/]+\\.hpp) +([^\n]+)((\n  [^\n]*)*)(.*)")
    set(old ${CMAKE_MATCH_1})
    set(new "${CMAKE_MATCH_2}")
    set(code "${CMAKE_MATCH_3}")
    set(text "${CMAKE_MATCH_5}")
    string(REGEX REPLACE "([^ ]+) *" "#include \"tapdyn/\\1\"\n" content "${new}")
    if(code)
      string(APPEND content "\nnamespace tapdyn {${code}\n}\n")
    endif()
    file(CONFIGURE OUTPUT ${forwarding_directory}/tapdyn/${old} @ONLY CONTENT
         "// Generated: this header of an earlier release has moved.\n#pragma once\n\n@content@")
  endwhile()
endfunction()

tapdyn_write_forwarding_headers(${CMAKE_CURRENT_LIST_DIR}/released-headers.txt)
