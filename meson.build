project('flitscope', 'c',
  version: '0.1.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 1.0.0',
  default_options: ['c_std=gnu11', 'buildtype=debugoptimized', 'warning_level=1'],
)

cc = meson.get_compiler('c')
i18n = import('i18n')
app_id = 'org.flitscope.Flitscope'
pkgdatadir = get_option('prefix') / get_option('datadir') / meson.project_name()

config = configuration_data()
config.set_quoted('FL_APP_ID', app_id)
config.set_quoted('FL_VERSION', meson.project_version())
config.set_quoted('FL_PREFIX', get_option('prefix'))
config.set_quoted('FL_LOCALE_DIR', get_option('prefix') / get_option('localedir'))
config.set_quoted('FL_EXAMPLES_DIR', pkgdatadir / 'examples')
configure_file(output: 'fl-config.h', configuration: config)

add_project_arguments(
  '-DGETTEXT_PACKAGE="@0@"'.format(meson.project_name()),
  '-DG_LOG_DOMAIN="Flitscope"',
  # A call newer than Debian 12's libraries is a warning; a later deprecation is not.
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_74',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_74',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
  # Fused multiply-adds would make results depend on the processor.
  cc.get_supported_arguments('-ffp-contract=off'),
  language: 'c',
)

# Every target outside tests/ compiles with these.
source_args = ['-Wall', '-Wextra', '-Wconversion', '-Wshadow', '-Wmissing-prototypes']
if get_option('strict')
  source_args += '-Werror'
endif

if get_option('fuzz')
  add_project_arguments('-fsanitize=fuzzer-no-link', language: 'c')
endif

root_dep = declare_dependency(include_directories: include_directories('.'))
math_dep = cc.find_library('m', required: false)
threads_dep = dependency('threads')
gio_dep = dependency('gio-2.0', version: '>= 2.74', include_type: 'system')
gsl_dep = dependency('gsl', include_type: 'system')

subdir('models/design')
subdir('models/formats')
subdir('models/analytic')
subdir('models/sim')
subdir('models/study')
subdir('po')
subdir('data')
subdir('ui/plot')
if get_option('gui')
  subdir('ui')
endif
subdir('app')
if get_option('tests')
  subdir('tests')
endif
