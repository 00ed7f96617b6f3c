foreach name : ['sizing']
  test('coils-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: support), suite: 'coils', kwargs: test_options)
endforeach
