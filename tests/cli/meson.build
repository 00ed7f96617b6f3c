foreach name : ['commands', 'layers']
  test(name, find_program('test-' + name), depends: cli, suite: 'cli', kwargs: test_options)
endforeach
