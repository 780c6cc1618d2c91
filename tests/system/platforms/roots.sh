# shellcheck shell=bash
# Clean Debian systems, each a directory below ROOTS, from the mirror that this machine's apt uses.

# inside ROOT COMMAND: its mounts and processes end with it, and of the environment it gets only
# the proxies.
inside() {
  echo "=== $1: $2 (at $SECONDS s)"
  # shellcheck disable=SC2016 # The inner shell expands them.
  env -i PATH=/usr/sbin:/usr/bin:/sbin:/bin HOME=/root DEBIAN_FRONTEND=noninteractive \
    ${http_proxy:+"http_proxy=$http_proxy"} ${https_proxy:+"https_proxy=$https_proxy"} \
    setpriv --pdeathsig KILL unshare --pid --kill-child --mount bash -ec '
      mount --bind "$1" "$1"
      mount -t proc proc "$1/proc"
      mount -t devpts devpts "$1/dev/pts"
      chroot "$1" bash -ec "cd; $2"' - "$ROOTS/$1" "$2"
}

# quietly COMMAND...: shows what it printed only if it fails.
quietly() {
  local said
  said=$("$@" 2>&1) || { tail -n 30 <<<"$said" && return 1; }
}

# bootstrap SUITE: makes the root of that name, once, with nothing but Debian's minimal system.
bootstrap() {
  local root=$ROOTS/$1 mirror
  # shellcheck disable=SC2016 # apt expands it.
  mirror=${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)}
  [[ $mirror ]] || { echo "apt knows no Debian mirror here: set DEBIAN_MIRROR" && return 1; }
  (
    flock 9
    [[ ! -d $root ]] || exit 0
    echo "=== debootstrap $1 (at $SECONDS s)"
    rm -rf --one-file-system -- "$root.partial"
    mkdir -p "$root.partial"/etc/{apt/apt.conf.d,dpkg/dpkg.cfg.d}
    echo force-unsafe-io >"$root.partial/etc/dpkg/dpkg.cfg.d/throwaway"
    quietly unshare --mount debootstrap --variant=minbase "$1" "$root.partial" "$mirror"
    cp /etc/hosts "$root.partial/etc/"
    # The root reaches the mirror as this machine does.
    apt-config dump | sed -nE '/^Acquire::(https?::Proxy|Check-)/p' \
      >"$root.partial/etc/apt/apt.conf.d/90host"
    mv "$root.partial" "$root"
  ) 9>"$root.lock"
}

# new_root ROOT SUITE: a copy of that suite's minimal system, unless an earlier run kept one.
new_root() {
  [[ ! -d $ROOTS/$1 ]] || return 0
  bootstrap "$2"
  rm -rf --one-file-system -- "$ROOTS/$1.partial"
  cp -a "$ROOTS/$2" "$ROOTS/$1.partial"
  mv "$ROOTS/$1.partial" "$ROOTS/$1"
}

# install_in ROOT PACKAGE...
install_in() {
  quietly inside "$1" "apt-get update; apt-get -y install --no-install-recommends ${*:2}"
}
