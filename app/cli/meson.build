cli = executable('counterpoise-cli',
  files('atlas.c', 'check.c', 'command.c', 'explain.c', 'main.c', 'render.c', 'springs.c', 'sweep.c'),
  files('counterbalance.c'),
  files('bench.c', 'paparr.c'),
  files('parallelogram.c'),
  files('candidates.c', 'counterweights.c', 'payloads.c', 'strut.c'),
  dependencies: [draw, spatial],
  install: true,
)
