resource_sources = gnome.compile_resources('resources', 'counterpoise.gresource.xml', c_name: 'cp')
# Generated code is not held to the project's warnings.
resources = declare_dependency(link_whole: static_library('cp-resources', resource_sources, dependencies: gio, c_args: '-w'))

install_data('icons/scalable/apps' / app_id + '.svg', install_dir: get_option('datadir') / 'icons/hicolor/scalable/apps')
