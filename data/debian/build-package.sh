#!/bin/sh
# Usage: build-package.sh BUILD_DIR OUTPUT_DIR
# Packs what a finished build installs as a Debian package, and prints the package's path.
set -eu
umask 022

here=$(cd "$(dirname "$0")" && pwd)
build=$(cd "$1" && pwd)
output=$(cd "$2" && pwd)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/debian/flitscope

meson install -C "$build" --no-rebuild --quiet --strip --destdir "$root" >&2
install -D -m 644 "$here/copyright" "$root/usr/share/doc/flitscope/copyright"
find "$root" -path '*/man/man?/*' -type f -exec gzip -9n {} +

# dpkg-shlibdeps names the packages of the libraries in use. It wants to be in a source package.
echo 'Source: flitscope' > "$work/debian/control"
mkdir "$root/DEBIAN"
libraries=$(cd "$work" && find "$root" -path '*/bin/*' -type f -exec dpkg-shlibdeps -O {} + 2> log) \
  || { cat "$work/log" >&2; exit 1; }

version=$("$build/app/flitscope-cli" --version | cut -d ' ' -f 2)
architecture=$(dpkg --print-architecture)
sed -e "s/@VERSION@/$version/" -e "s/@ARCHITECTURE@/$architecture/" \
  -e "s/@SIZE@/$(du -sk "$root" | cut -f 1)/" -e "s/@LIBRARIES@/${libraries#shlibs:Depends=}/" \
  "$here/control.in" > "$root/DEBIAN/control"
(cd "$root" && find usr -type f -exec md5sum {} + | sort -k 2) > "$root/DEBIAN/md5sums"

package=$output/flitscope_${version}_$architecture.deb
dpkg-deb --root-owner-group --build "$root" "$package" > /dev/null
echo "$package"
