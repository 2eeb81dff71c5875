;; A set-up that people have pasted, without the files in editors/. It must keep working.
(require 'eglot)

(define-derived-mode mpl-mode prog-mode "MPL"
  "Major mode for MPL (CaMPL)."
  (setq-local comment-start "-- ")
  (setq-local indent-tabs-mode nil))

(add-to-list 'auto-mode-alist '("\\.mpl\\'" . mpl-mode))
(add-to-list 'eglot-server-programs '(mpl-mode "mpl-lsp"))
(add-hook 'mpl-mode-hook #'eglot-ensure)
