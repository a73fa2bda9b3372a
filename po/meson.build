i18n.gettext(meson.project_name())
run_target('update-translations', command: files('update.sh'))
