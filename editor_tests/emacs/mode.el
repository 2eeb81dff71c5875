;;; mode.el --- Colours, comments, indentation and commands of mpl-mode  -*- lexical-binding: t -*-

(defconst mpl-test-folder (expand-file-name ".." (file-name-directory load-file-name)))

(defun mpl-test-text (name)
  (with-temp-buffer (insert-file-contents (expand-file-name name mpl-test-folder)) (buffer-string)))

(defmacro mpl-test-in-buffer (&rest body)
  "Run BODY in a buffer that takes keys, and has no server."
  `(let ((mpl-mode-hook nil))
     (switch-to-buffer (generate-new-buffer "test"))
     (mpl-mode)
     ,@body))

(ert-deftest mpl-colours ()
  (mpl-test-in-buffer
   (dolist (row (split-string (mpl-test-text "colours.txt") "\n" t))
     (pcase-let ((`(,line . ,cells) (split-string row "\t")) (start (point)))
       (insert line "\n")
       (font-lock-ensure)
       (dolist (cell cells)
         (pcase-let* ((`(,text ,kind) (split-string cell "="))
                      (face (get-text-property (+ start (string-search text line)) 'face)))
           (should (equal (cons text face)
                          (cons text (pcase kind
                                       ("plain" nil)
                                       ("command" 'font-lock-builtin-face)
                                       ("function" 'font-lock-function-name-face)
                                       (_ (intern (format "font-lock-%s-face" kind)))))))))))))

(defun mpl-test-type-a-program ()
  (let ((expected (string-trim (mpl-test-text "typed.mpl"))))
    (execute-kbd-macro (replace-regexp-in-string "\n *" "\r" expected))
    (should (equal (buffer-string) expected))
    (indent-region (point-min) (point-max))
    (should (equal (buffer-string) expected))))

(ert-deftest mpl-a-program-typed-without-indenting ()
  (mpl-test-in-buffer (mpl-test-type-a-program)))

(ert-deftest mpl-a-program-typed-with-the-server-connected ()
  (find-file (expand-file-name "new.mpl" command-line-default-directory))
  (run-hooks 'post-command-hook)
  (should (eglot-managed-p))
  (mpl-test-type-a-program)
  ;; Eglot would ask the server at each space and at C-j, which would indent these by 8.
  (dolist (keys '("fun f =\rn -> 1\r+ 2" "fun f =\nn -> 1"))
    (erase-buffer)
    (execute-kbd-macro keys)
    (should (equal (buffer-string)
                   (save-window-excursion
                     (mpl-test-in-buffer (execute-kbd-macro keys) (buffer-string)))))))

(ert-deftest mpl-a-definition-stays-in-a-defn-that-goes-on-below ()
  (dolist (below '("\n    fun g = -> 2" "\nwhere"))
    (mpl-test-in-buffer
     (insert "defn\n    fun f = -> 1")
     (save-excursion (insert below))
     (dolist (keys '("\rproc run = _" "\r\r\rfun h = _"))
       (execute-kbd-macro keys)
       (should (= (current-indentation) 4))))))

(ert-deftest mpl-tab-goes-through-the-columns ()
  (pcase-dolist (`(,tabs . ,column) '(("" . 8) ("\t" . 4) ("\t\t" . 0) ("\t\t\t" . 8)))
    (mpl-test-in-buffer
     (execute-kbd-macro (concat "fun f =\rx ->\r" tabs))
     (should (= (current-column) column)))))

(ert-deftest mpl-comments-come-and-go ()
  (mpl-test-in-buffer
   (insert "fun f =\n    -> 1\n")
   (comment-region (point-min) (point-max))
   (should (equal (buffer-string) "-- fun f =\n--     -> 1\n"))
   (uncomment-region (point-min) (point-max))
   (should (equal (buffer-string) "fun f =\n    -> 1\n"))))

(ert-deftest mpl-checking-the-workspace-lists-an-unopened-file ()
  (mpl-test-visit "fun")
  (write-region "fun f = -> missing" nil "unopened.mpl")
  (let ((is-listed (lambda ()
                     (cdr (assoc (expand-file-name "unopened.mpl") flymake-list-only-diagnostics)))))
    (mpl-check-workspace)
    (should (mpl-test-eventually is-listed))
    (mpl-clear-workspace-problems)
    (should (mpl-test-eventually (lambda () (not (funcall is-listed)))))))
