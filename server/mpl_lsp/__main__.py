from mpl_lsp.cli.main import main

raise SystemExit(main())
