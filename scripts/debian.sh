# Sourced by the other scripts.

# need COMMAND PACKAGE: installs the Debian package if the command is missing.
need() {
  command -v "$1" >/dev/null && return
  if ! command -v apt-get >/dev/null; then
    echo "$1 is missing. Please install it." >&2
    exit 1
  fi
  local sudo=sudo
  [[ $EUID == 0 ]] && sudo=
  $sudo apt-get -qq update
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qqy --no-install-recommends install "$2"
}
