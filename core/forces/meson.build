forces_library = static_library('cp-forces',
  files(
    'closure.c', 'duty.c', 'fall.c', 'gauge.c', 'hand.c', 'inertia.c', 'kinematics.c', 'loading.c', 'patch-place.c',
    'patch.c', 'rates.c', 'reactions.c', 'square.c',
  ),
  dependencies: [balance, gsl],
)
forces = declare_dependency(link_with: forces_library, dependencies: [balance, gsl])
