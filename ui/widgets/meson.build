widgets_library = static_library('cp-widgets',
  files(
    'canvas.c', 'canvas-keys.c', 'canvas-pointer.c', 'canvas-prompt.c', 'derivation-list.c', 'energy-view.c',
    'equation-view.c', 'field.c', 'freedom-list.c', 'inspector.c', 'panel.c', 'parts-list.c', 'play-bar.c',
    'sheet.c', 'spring-list.c', 'start-page.c', 'status-line.c', 'stock-panel.c', 'thumbnail.c', 'toolbar.c',
    'verdict.c',
  ),
  dependencies: [tools, gtk, adwaita],
)
widgets = declare_dependency(link_with: widgets_library, dependencies: [tools, gtk, adwaita])
