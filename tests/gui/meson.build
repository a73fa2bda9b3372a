gui_tests = [
  'documents',
  'harness',
  'imports',
  'inspector',
  'main-job',
  'program',
  'random-edits',
  'workbench',
]

gui_harness_deps = [ui_dep, dependency('gtk4-x11', include_type: 'system')]
gui_harness_dep = declare_dependency(
  link_with: static_library(
    'fl-gui-harness', 'fl-gui-desktop.c', 'fl-gui-input.c', 'fl-gui-widgets.c', 'fl-gui-window.c',
    dependencies: gui_harness_deps),
  dependencies: gui_harness_deps,
)

foreach name : gui_tests
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: gui_harness_dep)
  test(name, program, suite: 'gui', priority: 5, kwargs: test_options)
endforeach

results_rig = static_library('fl-results-rig', 'fl-results-rig.c', dependencies: gui_harness_dep)
foreach name : ['comparing', 'exporting']
  program = executable('test-' + name, 'test-@0@.c'.format(name), link_with: results_rig,
                       dependencies: [gui_harness_dep, support_dep])
  test(name, program, suite: 'gui', priority: 5, kwargs: test_options)
endforeach

gui_editor_deps = [gui_harness_dep, support_dep]
gui_editor_dep = declare_dependency(
  link_with: static_library('fl-gui-editor', 'fl-gui-editor.c', dependencies: gui_editor_deps),
  dependencies: gui_editor_deps,
)
foreach name : ['drawing', 'insight']
  program = executable('test-' + name, 'test-@0@.c'.format(name), dependencies: gui_editor_dep)
  test(name, program, suite: 'gui', priority: 5, kwargs: test_options)
endforeach

test('search', executable('test-search', 'test-search.c', dependencies: [gui_harness_dep, support_dep]),
     suite: 'gui', priority: 5, kwargs: test_options)
