foreach name : ['built-things', 'files', 'reference', 'random-derivations']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support), suite: 'core', kwargs: test_options)
endforeach
