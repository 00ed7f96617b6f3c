cgif = dependency('cgif', include_type: 'system')
draw_library = static_library('cp-draw',
  files(
    'animation.c', 'annotations.c', 'arrows.c', 'blanks.c', 'build-tables.c', 'camera.c', 'chart.c', 'coil.c',
    'counterbalance.c', 'cut-sheet.c', 'data-sheet.c', 'draft-painter.c', 'export.c', 'expressions.c', 'figure.c',
    'group-key.c', 'labels.c', 'mapping.c', 'matrices.c', 'miniature.c', 'pages.c', 'palette.c', 'paper.c',
    'parallelograms.c', 'picture.c', 'plot.c', 'pointers.c', 'residual-chart.c', 'scene.c', 'springs.c', 'symbols.c',
    'typesetter.c', 'underlay.c', 'units.c', 'vector-sum.c', 'wiring.c',
  ),
  dependencies: [core, pangocairo, cgif],
)
draw = declare_dependency(link_with: draw_library, dependencies: [core, pangocairo, cgif])
