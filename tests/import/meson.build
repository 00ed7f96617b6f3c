import_support = files('support.c')
foreach name : ['dxf', 'formats', 'limits', 'random', 'saved']
  test('import-' + name, executable('test-' + name, 'test-' + name + '.c', import_support, dependencies: support),
    suite: 'import', kwargs: test_options)
endforeach
test('import-commands', find_program('test-commands'), depends: cli, suite: 'import', kwargs: test_options)
