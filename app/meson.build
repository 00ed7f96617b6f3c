cli = executable('counterpoise-cli',
  files('cli/check.c', 'cli/command.c', 'cli/explain.c', 'cli/main.c', 'cli/springs.c', 'cli/sweep.c'),
  dependencies: core,
  install: true,
)
