cgif = dependency('cgif', include_type: 'system')
draw_library = static_library('cp-draw',
  files('underlay.c'),
  files('counterbalance.c'),
  files('arrows.c'),
  files('blanks.c', 'cut-sheet.c', 'draft-painter.c', 'export.c'),
  files(
    'animation.c', 'annotations.c', 'camera.c', 'chart.c', 'expressions.c', 'figure.c', 'group-key.c', 'labels.c', 'mapping.c',
    'matrices.c', 'miniature.c', 'pages.c', 'palette.c', 'paper.c', 'picture.c', 'plot.c', 'pointers.c', 'scene.c',
    'springs.c', 'symbols.c', 'typesetter.c', 'units.c', 'vector-sum.c',
  ),
  files('build-tables.c', 'coil.c', 'data-sheet.c', 'residual-chart.c', 'wiring.c'),
  files('parallelograms.c'),
  dependencies: [core, pangocairo, cgif],
)
draw = declare_dependency(link_with: draw_library, dependencies: [core, pangocairo, cgif])
