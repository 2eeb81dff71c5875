-- Neovim would take the file for Maple.
if vim.fn.has("nvim-0.8") == 1 then
  vim.filetype.add({ extension = { mpl = "mpl" } })
else
  vim.cmd("autocmd BufRead,BufNewFile *.mpl set filetype=mpl")
end
