coils_library = static_library('cp-coils',
  files('coil.c', 'wire.c'),
  gnome.compile_resources('wires-resource', 'wires.gresource.xml', c_name: 'cp_wires'),
  dependencies: [balance, gio],
)
coils = declare_dependency(link_with: coils_library, dependencies: [balance, gio])
