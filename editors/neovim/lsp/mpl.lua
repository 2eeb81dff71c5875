-- For `vim.lsp.enable("mpl")`, in Neovim 0.11 and later.
return {
  cmd = { "mpl-lsp" },
  filetypes = { "mpl" },
  capabilities = require("mpl").capabilities,
  root_dir = function(buffer, start_in)
    start_in(vim.fs.root(buffer, ".git") or vim.fn.getcwd())
  end,
}
