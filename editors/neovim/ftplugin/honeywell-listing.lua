require('clextol.buffer').set_up({
  iskeyword = '@,48-57,_,192-255,$',
})
