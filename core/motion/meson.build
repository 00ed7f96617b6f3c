# Vectorises the loops over lanes that are marked `omp simd`. It links no OpenMP runtime.
lane_arguments = cc.get_supported_arguments('-fopenmp-simd')

motion_library = static_library('cp-motion',
  files(
    'assembly.c', 'batch.c', 'blocks.c', 'circuit.c', 'constraints.c', 'cycle.c', 'diagnosis.c', 'drive.c', 'dyads.c',
    'groups.c', 'higher.c', 'knot.c', 'loops.c', 'marks.c', 'mobility.c', 'motion.c', 'operation.c', 'path.c', 'plan.c',
    'planner.c', 'range.c', 'skeleton.c', 'ties.c',
  ),
  c_args: lane_arguments,
  dependencies: model,
)
motion = declare_dependency(link_with: motion_library, dependencies: model)
