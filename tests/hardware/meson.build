foreach name : ['choice', 'alternatives']
  test('hardware-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: support),
    suite: 'hardware', depends: cli, kwargs: test_options)
endforeach
test('hardware-commands', find_program('test-commands'), depends: cli, suite: 'hardware', kwargs: test_options)
