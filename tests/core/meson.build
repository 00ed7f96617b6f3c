foreach name : ['built-things', 'files', 'numbers', 'reference', 'random-derivations']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support), suite: 'core', kwargs: test_options)
endforeach
