benchmark('model', executable('bench-model', 'bench-model.c', dependencies: score_dep), timeout: 0)

benchmark('sim', executable('bench-sim', 'bench-sim.c', 'fl-peers.c', dependencies: sim_support_dep,
                            c_args: '-DFL_CLI_PROGRAM="@0@"'.format(meson.project_build_root() / 'app/flitscope-cli')),
          timeout: 0)

benchmark('study', executable('bench-study', 'bench-study.c', dependencies: [study_dep, support_dep]),
          timeout: 0)

if get_option('gui')
  benchmark('window', executable('bench-window', 'bench-window.c', dependencies: gui_harness_dep),
            timeout: 0)
  benchmark('canvas', executable('bench-canvas', 'bench-canvas.c', dependencies: gui_editor_dep),
            timeout: 0)
endif

benchmark('search', executable('bench-search', 'bench-search.c', dependencies: [study_dep, support_dep]),
          timeout: 0)

benchmark('formats', executable('bench-formats', 'bench-formats.c',
                                dependencies: [support_dep, formats_dep]), timeout: 0)
benchmark('polling', executable('bench-polling', 'bench-polling.c', dependencies: paper_support_dep),
          timeout: 0)
