forces_library = static_library('cp-forces',
  files(
    'chart.c', 'chart-place.c', 'closure.c', 'duty.c', 'fall.c', 'gauge.c', 'inertia.c', 'kinematics.c',
    'loading.c', 'move.c', 'rates.c', 'reactions.c', 'square.c',
  ),
  dependencies: [balance, gsl],
)
forces = declare_dependency(link_with: forces_library, dependencies: [balance, gsl])
