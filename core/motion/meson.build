motion_library = static_library('cp-motion',
  files('constraints.c', 'cycle.c', 'diagnosis.c', 'drive.c', 'mobility.c', 'motion.c', 'ties.c'),
  dependencies: model,
)
motion = declare_dependency(link_with: motion_library, dependencies: model)
