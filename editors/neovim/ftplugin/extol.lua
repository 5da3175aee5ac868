require('clextol.buffer').set_up({
  commentstring = '/* %s */',
  comments = 's1:/*,mb:*,ex:*/',
})
