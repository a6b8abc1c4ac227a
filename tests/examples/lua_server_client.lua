-- Neovim edits a buffer, with the server that $LUA_SERVER names attached to it.
local function check(what, found, wanted)
  assert(vim.deep_equal(found, wanted), what .. ": " .. vim.inspect(found))
end

local function ask(method, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  local _, answer = next(assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 20000)))
  return assert(answer.result, vim.inspect(answer))
end

local function each(list, key)
  return vim.tbl_map(function(item) return item[key] end, list)
end

local function wait_for_diagnostics(count)
  assert(vim.wait(20000, function() return #vim.diagnostic.get(0) == count end), vim.inspect(vim.diagnostic.get(0)))
end

local function run()
  vim.api.nvim_buf_set_name(0, vim.fn.tempname() .. ".lua")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "local function total(sum)", "  return '😀é' .. (sum", "end", "function a.b() end" })
  vim.lsp.buf_attach_client(0, vim.lsp.start_client({ cmd = { vim.env.LUA_SERVER }, flags = { debounce_text_changes = 0 } }))
  wait_for_diagnostics(1)
  check("the error", vim.diagnostic.get(0)[1].message, "missing ')' before 'end'")
  check("its byte", vim.diagnostic.get(0)[1].col, 25)

  vim.api.nvim_buf_set_text(0, 1, 25, 1, 25, { ")" })
  wait_for_diagnostics(0)
  check("symbols", each(ask("documentSymbol", {}), "name"), { "total", "a.b" })
  local line = { start = { line = 1, character = 0 }, ["end"] = { line = 1, character = 99 } }
  local tokens = ask("semanticTokens/range", { range = line }).data
  check("tokens", vim.list_slice(tokens, #tokens - 14), { 1, 2, 6, 3, 0, 0, 7, 5, 1, 0, 0, 10, 3, 8, 0 })

  vim.api.nvim_buf_set_lines(0, 4, 4, true, { "x = t" })
  check("completion", each(ask("completion", { position = { line = 4, character = 5 } }), "label"), { "total", "true" })
end

local is_fine, why = pcall(run)
if not is_fine then io.stderr:write(why, "\n") end
vim.cmd(is_fine and "qall!" or "cquit!")
