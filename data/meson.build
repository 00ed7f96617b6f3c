install_data('design.rng', 'spring-spec.rng', install_dir: get_option('datadir') / 'counterpoise/schemas')

desktop_file = i18n.merge_file(
  input: app_id + '.desktop.in',
  output: app_id + '.desktop',
  type: 'desktop',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'applications',
)

metainfo = i18n.merge_file(
  input: app_id + '.metainfo.xml.in',
  output: app_id + '.metainfo.xml',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'metainfo',
)

i18n.merge_file(
  input: app_id + '.mime.xml.in',
  output: app_id + '.xml',
  po_dir: '../po',
  install: true,
  install_dir: get_option('datadir') / 'mime/packages',
)

install_subdir('../resources/examples', install_dir: get_option('datadir') / 'counterpoise')

foreach name, program : {'counterpoise': studio, 'counterpoise-cli': cli}
  custom_target(
    input: name + '.1.in',
    output: name + '.1',
    command: [find_program('../build-aux/make-man'), '@INPUT@', program],
    capture: true,
    install: true,
    install_dir: get_option('mandir') / 'man1',
  )
endforeach

# The links let a studio that is not installed find its manual.
install_data('../README.md', install_dir: manual_dir)
install_subdir('../docs', install_dir: manual_dir)
run_command('mkdir', '-p', meson.current_build_dir() / 'manual', check: true)
run_command('ln', '-sf', meson.project_source_root() / 'README.md', meson.project_source_root() / 'docs',
  meson.current_build_dir() / 'manual', check: true)

gnome.post_install(gtk_update_icon_cache: true, update_desktop_database: true, update_mime_database: true)
