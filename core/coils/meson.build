nlopt = dependency('nlopt', include_type: 'system')
coils_library = static_library('cp-coils',
  files(
    '../numeric/assignment.c', 'build.c', 'coil-set.c', 'coil.c', 'fitted.c', 'options.c', 'pulley.c', 'rig.c',
    'stock.c', 'survey.c', 'tuning.c', 'wire.c',
  ),
  gnome.compile_resources('wires-resource', 'wires.gresource.xml', c_name: 'cp_wires'),
  dependencies: [balance, gio, nlopt],
)
coils = declare_dependency(link_with: coils_library, dependencies: [balance, gio, nlopt])
