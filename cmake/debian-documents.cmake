# Run by CPack on the staged files: Debian wants a changelog in each package, and it and the manual
# page compressed. Only `make package` does this, and `cmake --install` does not.
set(ENV{LC_ALL} C)
string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
file(GLOB documents ${CPACK_TEMPORARY_DIRECTORY}/*/usr/share/man/man1/*.1)
file(GLOB copyrights ${CPACK_TEMPORARY_DIRECTORY}/*/usr/share/doc/*/copyright)
foreach(copyright ${copyrights})
  cmake_path(REPLACE_FILENAME copyright changelog OUTPUT_VARIABLE changelog)
  file(WRITE ${changelog} "tapdyn (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
    "  * Built from source. The git history lists the changes.\n\n"
    " -- ${CPACK_PACKAGE_CONTACT}  ${date}\n")
  list(APPEND documents ${changelog})
endforeach()
execute_process(COMMAND gzip -9 --no-name ${documents} COMMAND_ERROR_IS_FATAL ANY)
