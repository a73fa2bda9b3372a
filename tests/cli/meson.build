cli_test_dep = declare_dependency(
  link_with: static_library('fl-cli-support', 'fl-cli-support.c', dependencies: [root_dep, gio_dep]),
  dependencies: [root_dep, gio_dep, math_dep],
)
cli_test_env = test_env
cli_test_env.set('FLITSCOPE_CLI', cli_program.full_path())
cli_test_options = test_options + {'env': cli_test_env}

test('cli', executable('test-cli', 'test-cli.c', dependencies: cli_test_dep), depends: cli_program,
     suite: 'cli', kwargs: cli_test_options)
test('cli-imports', executable('test-cli-imports', 'test-imports.c', dependencies: cli_test_dep),
     depends: cli_program, suite: 'cli', kwargs: cli_test_options)

# The manual's examples are sized for an optimised program.
if get_option('b_sanitize') == 'none'
  test('docs', find_program('test-docs.py'), args: [meson.project_source_root(), cli_program],
       suite: 'cli', kwargs: test_options)
endif
