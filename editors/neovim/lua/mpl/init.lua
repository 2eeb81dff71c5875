local M = {}

local NAME = "mpl"

-- Neovim can apply these, and so create a file, but does not say so itself.
M.capabilities = { workspace = { workspaceEdit = { documentChanges = true } } }

-- Before 0.11 there is no `vim.lsp.enable`. One server takes all the buffers.
local function attach_by_hand(settings)
  local client
  vim.api.nvim_create_autocmd("FileType", {
    group = vim.api.nvim_create_augroup(NAME, {}),
    pattern = "mpl",
    callback = function(event)
      if not (client and vim.lsp.get_client_by_id(client)) then
        local config = { name = NAME, cmd = { "mpl-lsp" }, settings = settings }
        config.root_dir = vim.fn.getcwd()
        local usual = vim.lsp.protocol.make_client_capabilities()
        config.capabilities = vim.tbl_deep_extend("force", usual, M.capabilities)
        client = vim.lsp.start_client(config)
      end
      if client then
        vim.lsp.buf_attach_client(event.buf, client)
        vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
        vim.bo[event.buf].tagfunc = "v:lua.vim.lsp.tagfunc"
        vim.keymap.set("n", "K", vim.lsp.buf.hover, { buffer = event.buf })
      end
    end,
  })
end

local function server_command(name, command)
  vim.api.nvim_create_user_command(name, function()
    vim.lsp.buf_request(0, "workspace/executeCommand", { command = command })
  end, {})
end

-- Starts the server for MPL files. `settings` are those of its `mpl` section.
function M.setup(settings)
  settings = settings and { mpl = settings }
  if vim.lsp.enable then
    vim.lsp.config(NAME, { settings = settings })
    vim.lsp.enable(NAME)
  else
    attach_by_hand(settings)
  end
  server_command("MplCheckWorkspace", "mpl.checkWorkspace")
  server_command("MplClearWorkspaceProblems", "mpl.clearWorkspaceProblems")
end

return M
