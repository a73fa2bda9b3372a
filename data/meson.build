install_data('flitscope.rng', install_dir: pkgdatadir)
install_subdir('examples', install_dir: pkgdatadir)
# Where a program that runs from the build folder looks for them.
run_command('ln', '-sfn', meson.current_source_dir() / 'examples',
            meson.current_build_dir() / 'examples', check: true)

if get_option('gui')
  datadir = get_option('datadir')
  install_data('icons/scalable/apps' / app_id + '.svg',
               install_dir: datadir / 'icons/hicolor/scalable/apps')
  import('fs').copyfile(app_id + '.mime.xml', app_id + '.xml', install: true,
                        install_dir: datadir / 'mime/packages')
  desktop_file = i18n.merge_file(
    input: app_id + '.desktop.in', output: app_id + '.desktop', type: 'desktop', po_dir: '../po',
    install: true, install_dir: datadir / 'applications')
  metainfo_file = i18n.merge_file(
    input: app_id + '.metainfo.xml.in', output: app_id + '.metainfo.xml', po_dir: '../po',
    install: true, install_dir: datadir / 'metainfo')
endif
