# What a program that links the library needs. packages.txt names the Debian packages.
find_package(xtensor 0.24 REQUIRED)
find_package(fmt 9 REQUIRED)
find_package(nlohmann_json 3.11 REQUIRED)
find_package(OpenMP REQUIRED COMPONENTS CXX)

# xtensor-blas is header-only and links no BLAS itself.
set(BLA_VENDOR OpenBLAS)
find_package(LAPACK REQUIRED)

find_package(PkgConfig REQUIRED)
pkg_check_modules(TAPDYN_HIGHWAY REQUIRED IMPORTED_TARGET libhwy)
pkg_check_modules(TAPDYN_XXHASH REQUIRED IMPORTED_TARGET libxxhash)
