;;; server.el --- Drives the server from eglot  -*- lexical-binding: t -*-
;; It runs in a copy of the examples.

(require 'ert)

;; The machine may be busy.
(setq eglot-sync-connect t
      eglot-connect-timeout 90)

(defun mpl-test-eventually (holds)
  "Handle the server's messages until HOLDS gives non-nil, and return that."
  (let ((deadline (+ (float-time) 90)) result)
    (while (and (not (setq result (funcall holds))) (< (float-time) deadline))
      (accept-process-output nil 0.1))
    result))

(defun mpl-test-visit (text)
  "Visit trees.mpl, with point at the start of TEXT."
  (find-file (expand-file-name "trees.mpl" command-line-default-directory))
  ;; `eglot-ensure' waits for the end of a command, and batch mode has no command loop.
  (run-hooks 'post-command-hook)
  (should (eglot-managed-p))
  (goto-char (point-min))
  (search-forward text)
  (goto-char (match-beginning 0)))

(defun mpl-test-marked-errors ()
  "Send the edits, as an idle Emacs would, and return the texts that Flymake marks as errors."
  (eglot--signal-textDocument/didChange)
  (flymake-start)
  (cl-loop for mark in (flymake-diagnostics)
           when (eq (flymake-diagnostic-type mark) 'eglot-error)
           collect (buffer-substring-no-properties (flymake-diagnostic-beg mark)
                                                   (flymake-diagnostic-end mark))))

(ert-deftest mpl-hover-shows-an-inferred-type ()
  (mpl-test-visit "flatten(left)")
  (let (shown)
    (eglot-hover-eldoc-function (lambda (text &rest _) (setq shown text)))
    (should (string-search "flatten :: Tree(A) -> [A]" (mpl-test-eventually (lambda () shown))))))

(ert-deftest mpl-definition-of-a-constructor ()
  (mpl-test-visit "Node(Leaf")
  (xref-find-definitions (xref-backend-identifier-at-point 'eglot))
  (should (looking-at-p "Node ::")))

(ert-deftest mpl-mistake-is-marked-until-it-is-fixed ()
  (mpl-test-visit "fun")
  (goto-char (point-max))
  (insert "fun wrong = -> \"λ😀\" ++ missing")
  (should (equal (mpl-test-eventually #'mpl-test-marked-errors) '("missing")))
  (delete-char (- (length " ++ missing")))
  (should (mpl-test-eventually (lambda () (null (mpl-test-marked-errors))))))
