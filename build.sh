#!/bin/sh
# Builds Flitscope and runs, tests or packages it. On Debian and its relatives it first installs
# the packages that are missing; elsewhere it names them.
set -eu

usage="Usage: ./build.sh COMMAND

  run [FILE]       build, then open the window; with no display, run FILE or an example
  test [OPTION]…   build, then run the tests; the options are those of \`meson test\`
  package          make a source archive and a Debian package
  build            only build
  install-deps [PACKAGE]…
                   only install what the tests need, and these packages

BUILD_DIR names the build folder (default: build)."

top=$(cd "$(dirname "$0")" && pwd)
build=${BUILD_DIR:-$top/build}
no_display=3 # the exit status of the window

build_packages="gcc libc6-dev meson ninja-build pkgconf gettext libgtk-4-dev libadwaita-1-dev
  libxml2-dev libxml2-utils libyaml-dev libjson-glib-dev libgraphviz-dev libgsl-dev
  adwaita-icon-theme fonts-dejavu-core librsvg2-common"
test_packages="xvfb xdotool openbox dbus-daemon poppler-utils locales appstream desktop-file-utils
  shared-mime-info libglib2.0-bin dpkg-dev"
source_files=".ci .clang-format .clang-tidy COPYING README.md app build.sh data docs meson.build
  meson_options.txt models po tests ui"
build_modules="gtk4 libadwaita-1 libxml-2.0 yaml-0.1 json-glib-1.0 libcgraph gsl"

fail () {
  printf '%s\n' "$@" >&2
  exit 1
}

have () {
  command -v "$1" > /dev/null
}

# Without apt there is no telling which packages are there, so it asks pkg-config instead.
check_other_system () {
  # shellcheck disable=SC2086
  have meson && have ninja && have msgfmt && pkg-config --exists $build_modules && return
  fail "Flitscope needs a C compiler, meson, ninja, pkg-config, gettext, and the development files" \
    "of GTK 4.8, libadwaita 1.2, libxml2, libyaml, JSON-GLib, Graphviz and GSL." \
    "" \
    "Fedora: sudo dnf install gcc meson gettext gtk4-devel libadwaita-devel libxml2-devel \\" \
    "          libyaml-devel json-glib-devel graphviz-devel gsl-devel" \
    "Arch:   sudo pacman -S base-devel meson glib2-devel gtk4 libadwaita libxml2 libyaml json-glib \\" \
    "          graphviz gsl" \
    "" \
    "The window's tests also need Xvfb, xdotool, openbox, dbus-daemon and poppler's pdftotext."
}

install_missing () {
  if ! have apt-get || ! have dpkg-query; then
    check_other_system
    return
  fi

  missing=
  for package in "$@"; do
    dpkg-query -W -f '${db:Status-Status}\n' "$package" 2> /dev/null | grep -qx installed \
      || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0

  sudo=
  if [ "$(id -u)" != 0 ]; then
    have sudo || fail "Packages are missing, and there is no sudo. As root, run:" \
      "  apt-get install --no-install-recommends$missing"
    sudo=sudo
  fi
  echo "Installing these packages${sudo:+ through sudo}:$missing"
  # One unreachable source need not stop us: the installation tells whether the rest will do.
  $sudo apt-get -qq update || true
  # shellcheck disable=SC2086
  $sudo env DEBIAN_FRONTEND=noninteractive apt-get -qq -o Dpkg::Use-Pty=0 install \
    --no-install-recommends $missing \
    || fail "The installation failed. As root, run:" \
      "  apt-get install --no-install-recommends$missing"
}

compile () {
  [ -f "$build/build.ninja" ] || meson setup "$build" "$top"
  ninja -C "$build" "$@"
}

run () {
  # shellcheck disable=SC2046
  compile app/flitscope app/flitscope-cli $(sed 's,.*,po/&/LC_MESSAGES/flitscope.mo,' "$top/po/LINGUAS")
  status=0
  "$build/app/flitscope" "$@" || status=$?
  [ $status = $no_display ] || return $status

  design=${1:-$top/data/examples/mesh-buffers.flitscope}
  name=$(basename "$design")
  pdf=$build/${name%.*}.pdf
  echo "Running $design"
  "$build/app/flitscope-cli" run "$design" --format table -o "$pdf"
  echo "The plots are in $pdf"
}

run_tests () {
  status=0
  rm -f "$build/meson-logs/testlog.json"
  compile && meson test -C "$build" --no-rebuild --print-errorlogs "$@" || status=1
  python3 "$top/tests/tools/count-results.py" "$build" || status=1
  return $status
}

# The package is built from the unpacked archive, which shows that the archive is complete.
package () {
  name=flitscope-$(sed -n "s/^  version: '\(.*\)',$/\1/p" "$top/meson.build")
  work=$build/package
  rm -rf "$work"
  mkdir -p "$work"
  # shellcheck disable=SC2086
  (cd "$top" && tar -czf "$work/$name.tar.gz" --transform "s,^,$name/,S" --sort=name \
    --owner=0 --group=0 --exclude=__pycache__ $source_files)
  have dpkg-shlibdeps \
    || fail "The source archive is $work/$name.tar.gz. A Debian package needs dpkg-dev."

  tar -xzf "$work/$name.tar.gz" -C "$work"
  meson setup "$work/build" "$work/$name" --prefix=/usr -Ddebug=false -Dtests=false
  ninja -C "$work/build"
  deb=$("$top/data/debian/build-package.sh" "$work/build" "$work")
  rm -rf "$work/build" "${work:?}/$name"
  echo "The source archive is $work/$name.tar.gz"
  echo "Install the package with: sudo apt install $deb"
}

command=${1:-}
[ $# = 0 ] || shift
# shellcheck disable=SC2086
case $command in
  run)
    install_missing $build_packages
    run "$@" ;;
  test)
    install_missing $build_packages $test_packages
    ! have apt-get || export FL_GUI_REQUIRED=1
    run_tests "$@" ;;
  package)
    install_missing $build_packages dpkg-dev
    package ;;
  build)
    install_missing $build_packages
    compile ;;
  install-deps)
    install_missing $build_packages $test_packages "$@" ;;
  -h | --help | help)
    echo "$usage" ;;
  *)
    echo "$usage" >&2
    exit 2 ;;
esac
