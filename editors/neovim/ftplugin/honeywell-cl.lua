require('clextol.buffer').set_up({
  commentstring = '-- %s',
  comments = ':--',
  -- `File$Open_File` is one word.
  iskeyword = '@,48-57,_,192-255,$',
  -- The compiler drops what stands past column 132.
  colorcolumn = '133',
  suffixesadd = '.CL,.cl',
})
