test_env = environment({
  'G_TEST_SRCDIR': meson.current_source_dir(),
  'G_TEST_BUILDDIR': meson.current_build_dir(),
  'G_DEBUG': 'fatal-warnings',
  'G_SLICE': 'always-malloc',
  'LSAN_OPTIONS': 'print_suppressions=0:suppressions=' + meson.current_source_dir() / 'tools/leaks.supp',
  'TSAN_OPTIONS': 'halt_on_error=1:suppressions=' + meson.current_source_dir() / 'tools/races.supp',
  'LC_ALL': 'C.UTF-8',
})
test_options = {'env': test_env, 'protocol': 'tap', 'timeout': 300}

subdir('support')
subdir('design')
subdir('formats')
subdir('sim')
subdir('analytic')
subdir('cli')
subdir('study')
subdir('plot')
subdir('papers')
if get_option('gui')
  subdir('gui')
endif
subdir('slurm')
subdir('bench')
if get_option('fuzz')
  subdir('fuzz')
endif
