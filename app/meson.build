# The programs are defined here, so that they are built as app/flitscope and app/flitscope-cli.
cli_sources = files(
  'cli/fl-cli.c',
  'cli/fl-command-check.c',
  'cli/fl-command-convert.c',
  'cli/fl-command-map-tasks.c',
  'cli/fl-command-model.c',
  'cli/fl-command-optimize.c',
  'cli/fl-command-parameters.c',
  'cli/fl-command-run-trace.c',
  'cli/fl-command-run.c',
  'cli/fl-command-size-buffers.c',
  'cli/fl-command-task.c',
  'cli/fl-input.c',
  'cli/fl-main.c',
  'cli/fl-options.c',
  'cli/fl-output.c',
  'cli/fl-search-run.c',
  'cli/fl-study-run.c',
  'cli/fl-warnings.c',
)

cli_program = executable('flitscope-cli', 'fl-start.c', cli_sources, c_args: source_args,
                         dependencies: plot_dep, install: true)

shell_dir = meson.project_source_root() / 'data/shell'
custom_target(output: 'flitscope-cli.1', input: shell_dir / 'flitscope-cli.1.in', capture: true,
              command: [find_program(shell_dir / 'make-manual.py'), '@INPUT@', cli_program],
              install: true, install_dir: get_option('mandir') / 'man1')
install_data(shell_dir / 'flitscope-cli.bash', rename: 'flitscope-cli',
             install_dir: get_option('datadir') / 'bash-completion/completions')

if get_option('gui')
  install_man(shell_dir / 'flitscope.1')
  gui_program = executable('flitscope', 'fl-start.c', 'gui/fl-main.c', c_args: source_args,
                           dependencies: ui_dep, install: true)
endif
