#!/bin/sh
# Collects the strings of the source into the template, and merges it into each translation.
set -eu
cd "$(dirname "$0")/.."

extract () {
  LC_ALL=C sort | xgettext --files-from=- --output=po/flitscope.pot --package-name=flitscope \
    --copyright-holder='the authors of Flitscope' --from-code=UTF-8 --add-comments=Translators \
    --add-location=file "$@"
}

find app models ui -name '*.[ch]' -o -name '*.ui' \
  | extract --keyword=_ --keyword=N_ --keyword=C_:1c,2 --keyword=NC_:1c,2 --keyword=g_dngettext:2,3
find data -name '*.desktop.in' -o -name '*.metainfo.xml.in' | extract --join-existing
find data/examples -name '*.flitscope' | extract --join-existing --its=po/flitscope.its

for translation in po/*.po; do
  msgmerge --quiet --update --backup=none --no-fuzzy-matching --add-location=file \
    "$translation" po/flitscope.pot
  msgattrib --no-obsolete --add-location=file --output-file="$translation" "$translation"
  msgfmt --check --statistics --output-file=/dev/null "$translation"
done
