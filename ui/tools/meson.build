tools_library = static_library('cp-tools',
  files(
    'canvas-painter.c', 'gesture.c', 'joint-space-tool.c', 'link-tool.c', 'measure-tool.c', 'move-tool.c',
    'place-tools.c', 'script.c', 'select-tool.c', 'step-tools.c', 'tool.c',
  ),
  dependencies: state,
)
tools = declare_dependency(link_with: tools_library, dependencies: state)
