draw_library = static_library('cp-draw',
  files(
    'annotations.c', 'camera.c', 'figure.c', 'group-key.c', 'labels.c', 'matrices.c', 'palette.c', 'paper.c', 'picture.c',
    'plot.c', 'scene.c', 'springs.c', 'symbols.c', 'typesetter.c', 'units.c',
  ),
  dependencies: [core, pangocairo],
)
draw = declare_dependency(link_with: draw_library, dependencies: [core, pangocairo])
