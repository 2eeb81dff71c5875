-- A set-up that people have pasted, without the files in editors/. It must keep working.
vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
  pattern = "*.mpl",
  command = "set filetype=mpl", -- or Neovim takes the file for Maple
})

local client -- one server for all buffers
vim.api.nvim_create_autocmd("FileType", {
  pattern = "mpl",
  callback = function(event)
    local config = { name = "mpl-lsp", cmd = { "mpl-lsp" }, root_dir = vim.fn.getcwd() }
    if vim.lsp.start then
      vim.lsp.start(config)
    else -- Neovim 0.7
      client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
      vim.lsp.buf_attach_client(event.buf, client)
    end
    if vim.lsp.inlay_hint then
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
    vim.bo.commentstring = "-- %s"
    vim.bo.expandtab = true
    vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = true })
    vim.keymap.set("n", "gd", vim.lsp.buf.definition, { buffer = true })
  end,
})
