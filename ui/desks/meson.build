desk_sources = files('act.c', 'controls.c', 'design-parts.c', 'desk.c', 'easel.c', 'exports.c', 'list.c', 'report.c')

# Which balancer
desk_sources += files('balancer-controls.c', 'candidates.c', 'counterweights.c', 'leftover.c', 'payloads.c', 'strut.c')

# Springs
desk_sources += files('coils.c', 'springs-shared.c', 'stock.c', 'wires.c')

# Forces and motion
desk_sources += files('efforts.c', 'forces.c', 'motor.c', 'movers.c', 'release.c', 'speeds.c', 'survey.c', 'trial.c')

# Parts to cut
desk_sources += files('parts.c')

# Counterbalance
desk_sources += files(
  'counterbalance/arm-figure.c', 'counterbalance/close-up.c', 'counterbalance/coil.c', 'counterbalance/desk.c',
  'counterbalance/in-design.c', 'counterbalance/motor.c', 'counterbalance/optimiser.c', 'counterbalance/payload.c',
  'counterbalance/results.c', 'counterbalance/rig.c',
)

# Parallelograms
desk_sources += files(
  'parallelograms/bed.c', 'parallelograms/change-points.c', 'parallelograms/cranks.c', 'parallelograms/four-bar.c',
  'parallelograms/four-bar-figure.c', 'parallelograms/remedy-figure.c', 'parallelograms/uprights.c',
)

# PaPaRR
desk_sources += files(
  'paparr/handles.c', 'paparr/map-painter.c', 'paparr/map.c', 'paparr/motion.c', 'paparr/paparr-desk.c',
  'paparr/shades.c', 'paparr/slices.c', 'paparr/solid.c', 'paparr/springs.c', 'paparr/tour.c',
)

desks_library = static_library('cp-desks', desk_sources, dependencies: state)
desks = declare_dependency(link_with: desks_library, dependencies: [spatial, state])
