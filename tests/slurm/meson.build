localhost_module = shared_module('localhost', 'localhost.c', override_options: ['b_sanitize=none'])

# test (NAME, with_slurm, args: [with_slurm_args, PROGRAM]) runs a program beside a real Slurm.
with_slurm = find_program('with-slurm.py')
with_slurm_args = [meson.current_build_dir() / 'packages', localhost_module]

program = executable('test-slurm', 'test-slurm.c', dependencies: cli_test_dep)
test('slurm', with_slurm, args: [with_slurm_args, program], depends: cli_program, suite: 'slurm',
     priority: 10, kwargs: cli_test_options)

if get_option('gui')
  program = executable('test-slurm-window', 'test-slurm-window.c', dependencies: [gui_harness_dep, support_dep])
  test('slurm-window', with_slurm, args: [with_slurm_args, program], depends: cli_program,
       suite: 'slurm', priority: 10, kwargs: cli_test_options)
endif
