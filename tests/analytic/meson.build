score_dep = declare_dependency(
  link_with: static_library('fl-score', 'fl-score.c', 'fl-score-designs.c', dependencies: [analytic_dep, sim_dep]),
  dependencies: [analytic_dep, sim_dep],
)

test('network-model',
  executable('test-network-model', 'test-network-model.c', dependencies: [score_dep, sim_support_dep, support_dep]),
  suite: 'analytic', kwargs: test_options)
