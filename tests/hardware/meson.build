foreach name : ['choice', 'alternatives']
  test('hardware-' + name, executable('test-' + name, 'test-' + name + '.c', dependencies: support),
    suite: 'hardware', depends: cli, kwargs: test_options)
endforeach
