# A toolchain file: cross-compiles for arm64 against Debian's packages for it (NAME:arm64), and runs
# the unit tests under qemu-user.
set(CMAKE_SYSTEM_NAME Linux)
set(CMAKE_SYSTEM_PROCESSOR aarch64)
set(CMAKE_CXX_COMPILER aarch64-linux-gnu-g++)
set(PKG_CONFIG_EXECUTABLE aarch64-linux-gnu-pkg-config CACHE FILEPATH "pkg-config for arm64")
# qemu's default processor has SVE, which OpenBLAS would choose and which is slow to emulate.
set(CMAKE_CROSSCOMPILING_EMULATOR qemu-aarch64 -cpu cortex-a72)

# Debian 12 cannot install xtensor for a second processor. It is only headers, so the host's serves.
file(GLOB xtensor_DIR /usr/lib/*/cmake/xtensor /usr/share/cmake/xtensor)
