# The programs are defined here, so that they are built as app/flitscope and app/flitscope-cli.
cli_sources = files(
  'cli/fl-cli.c',
  'cli/fl-command-check.c',
  'cli/fl-command-convert.c',
  'cli/fl-command-model.c',
  'cli/fl-command-parameters.c',
  'cli/fl-command-run-trace.c',
  'cli/fl-command-run.c',
  'cli/fl-command-task.c',
  'cli/fl-input.c',
  'cli/fl-main.c',
  'cli/fl-options.c',
  'cli/fl-output.c',
  'cli/fl-study-run.c',
)

cli_program = executable('flitscope-cli', 'fl-start.c', cli_sources, c_args: source_args,
                         dependencies: plot_dep, install: true)

if get_option('gui')
  gui_program = executable('flitscope', 'fl-start.c', 'gui/fl-main.c', c_args: source_args,
                           dependencies: ui_dep, install: true)
endif
