foreach name : ['enumeration', 'specimens', 'kinds']
  test(name, executable('test-' + name, 'test-' + name + '.c', dependencies: support),
    suite: 'atlas', depends: cli, kwargs: test_options)
endforeach
