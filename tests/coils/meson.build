foreach name : ['rig', 'sizing', 'stock', 'tables']
  test('coils-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: support), suite: 'coils', kwargs: test_options)
endforeach
test('coils-commands', find_program('test-coil-commands'), depends: cli, suite: 'coils', kwargs: test_options)
