cli = executable('counterpoise-cli',
  start_up,
  files(
    'atlas.c', 'bench.c', 'build-options.c', 'candidates.c', 'check.c', 'command.c', 'convert.c', 'counterbalance.c',
    'counterweights.c', 'dynamics.c', 'explain.c', 'forces.c', 'import-options.c', 'kinematics.c', 'main.c', 'motor.c',
    'paparr.c', 'parallelogram.c', 'payloads.c', 'release.c', 'render.c', 'residual.c', 'springs.c', 'stock.c',
    'strut.c', 'sweep.c', 'workshop.c',
  ),
  dependencies: [draw, spatial],
  install: true,
)
