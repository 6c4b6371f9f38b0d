"""The language server. It needs pygls, which the extra `thih[lsp]` brings."""
