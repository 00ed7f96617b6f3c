forces_library = static_library('cp-forces',
  files('move.c'),
  dependencies: [balance, gsl],
)
forces = declare_dependency(link_with: forces_library, dependencies: [balance, gsl])
