require('clextol.buffer').set_up({
  commentstring = '-- %s',
  comments = ':--',
  -- `T1$level` is one word.
  iskeyword = '@,48-57,_,192-255,$',
})
