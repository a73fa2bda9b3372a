benchmark('model', executable('bench-model', 'bench-model.c', dependencies: score_dep), timeout: 0)
