;;; mpl-mode.el --- Major mode for MPL (CaMPL)  -*- lexical-binding: t -*-

;; Version: 0.1.0
;; Package-Requires: ((emacs "28.1"))
;; Keywords: languages

;;; Commentary:

;; Colours, comments and indentation for MPL, and the set-up of mpl-lsp for Eglot.
;; To start the server with each file: (add-hook 'mpl-mode-hook #'eglot-ensure)

;;; Code:

(require 'subr-x)

(defgroup mpl nil "MPL (CaMPL) programs." :group 'languages)

(defcustom mpl-indent-offset 4
  "Columns by which a block is indented."
  :type 'natnum
  :safe #'natnump)

;;;; Syntax

(defvar mpl-mode-syntax-table
  (let ((table (make-syntax-table)))
    (mapc (lambda (char) (modify-syntax-entry char "." table)) "|&<>!+*/%^@#$?:~=")
    (modify-syntax-entry ?' "_" table)
    (modify-syntax-entry ?- ". 123" table)
    (modify-syntax-entry ?{ "(}1b" table)
    (modify-syntax-entry ?} "){4b" table)
    (modify-syntax-entry ?\n ">" table)
    table))

(defconst mpl--propertize
  (syntax-propertize-rules
   ("\\_<\\('\\)\\(?:[^'\\\n]\\|\\\\.\\)\\('\\)"
    (1 (mpl--in-code (match-beginning 0) "\""))
    (2 (and (get-text-property (match-beginning 1) 'syntax-table) (string-to-syntax "\""))))
   ;; Dashes inside an operator start no comment.
   ("[|&<>!+*/%^][|&<>!+*/%^@#$_?:~=]*\\(--+\\)" (1 (mpl--in-code (match-beginning 0) ".")))))

(defun mpl--in-code (position syntax)
  "SYNTAX as a text property, unless POSITION is in a comment or a string."
  (unless (nth 8 (save-excursion (save-match-data (syntax-ppss position))))
    (string-to-syntax syntax)))

(defconst mpl--font-lock-keywords
  `((,(regexp-opt '("and" "as" "case" "codata" "coprotocol" "data" "defn" "do" "else" "fold" "fun"
                    "hcase" "if" "in" "include" "into" "let" "neg" "of" "on" "potato" "proc"
                    "protocol" "race" "store" "switch" "then" "unfold" "use" "where" "with")
                  'symbols)
     . font-lock-keyword-face)
    (,(regexp-opt '("close" "fork" "get" "halt" "hput" "plug" "put" "split") 'symbols)
     . font-lock-builtin-face)
    ("\\_<\\(?:fun\\|proc\\)[ \t]+\\(\\(?:\\sw\\|\\s_\\)+\\)" 1 font-lock-function-name-face)
    ("\\_<\\(?:True\\|False\\|[0-9]+\\(?:\\.[0-9]+\\(?:e-?[0-9]+\\)?\\)?\\)\\_>"
     . font-lock-constant-face)
    ("\\_<[[:upper:]]\\(?:\\sw\\|\\s_\\)*" . font-lock-type-face)))

;;;; Indentation

;; Only a new line is placed, or a keyword that has just been typed at the start of one.
;; Indentation is meaning in MPL, so other lines stay. Neovim's `indent.lua' has the same rules.

(defconst mpl--types '("codata" "coprotocol" "data" "protocol"))
(defconst mpl--definitions (append mpl--types '("defn" "fun" "include" "proc")))
(defconst mpl--holder "\\_<\\(?:defn\\|let\\|where\\)\\_>[ \t]*$")
(defconst mpl--opener
  (concat "\\(?:\\(?:^\\|[^-|&<>!+*/%^:=]\\)\\(?:=\\|->\\)\\|"
          (regexp-opt '("as" "defn" "do" "else" "let" "of" "plug" "race" "switch" "then" "where")
                      'symbols)
          "\\)[ \t]*$"))

(defun mpl--code ()
  "This line, with its literals and comments blanked out."
  (replace-regexp-in-string
   "\"\\(?:[^\"\\]\\|\\\\.\\)*\"\\|\\_<'\\(?:[^'\\]\\|\\\\.\\)'\\|{-.*?-}\\|--.*"
   (lambda (text) (make-string (length text) (if (memq (aref text 0) '(?- ?{)) ?\s ?0)))
   (buffer-substring-no-properties (line-beginning-position) (line-end-position))))

(defun mpl--has (regexp)
  "Where this line's code matches REGEXP."
  (string-match-p regexp (mpl--code)))

(defun mpl--starts-with (&rest words)
  "Whether this line starts with one of WORDS."
  (mpl--has (concat "^[ \t]*" (regexp-opt words 'symbols))))

(defun mpl--column-of (&rest words)
  "The column of the first of WORDS on this line, if there is one."
  (when-let* ((index (mpl--has (regexp-opt words 'symbols))))
    (save-excursion (goto-char (+ (line-beginning-position) index)) (current-column))))

(defun mpl--up (&optional wanted)
  "Go up to the nearest line of code where WANTED holds, or stay and give nil."
  (let ((start (point)) found)
    (beginning-of-line)
    (while (and (not found) (zerop (forward-line -1)))
      (setq found (and (mpl--has "[^ \t]") (or (not wanted) (funcall wanted)))))
    (unless found (goto-char start))
    found))

(defun mpl--up-to-unanswered (opening closing)
  "Go up to an OPENING word of this statement that no CLOSING has answered."
  (let ((start (point)) (depth 0))
    (mpl--up (lambda ()
               (setq depth (+ depth
                              (if (mpl--column-of closing) 1 0)
                              (if (mpl--column-of opening) -1 0)))
               (or (< depth 0) (zerop (current-indentation)))))
    (or (< depth 0) (ignore (goto-char start)))))

(defun mpl--up-to-parent ()
  "Go to the line that this one is indented under."
  (let ((column (current-indentation)))
    (mpl--up (lambda () (< (current-indentation) column)))))

(defun mpl--ends-process ()
  "Whether no command can follow the one on this line."
  (and (not (mpl--has "->"))
       (or (mpl--starts-with "halt")
           (mpl--has "|=|\\|^[ \t]*[[:alnum:]_'.]+(.*|.*=>.*)[ \t]*$"))))

(defun mpl--column-after ()
  "The column for a line below this one."
  (let ((own (current-indentation)))
    (cond ((or (mpl--has mpl--opener) (and (mpl--column-of "if") (not (mpl--column-of "then"))))
           (+ (or (and (mpl--starts-with "let") (mpl--column-of "fun" "proc")) own)
              mpl-indent-offset))
          ((and (mpl--ends-process) (mpl--up-to-parent) (not (mpl--has "\\_<plug[ \t]*$")))
           (when (mpl--starts-with "on") (mpl--up-to-parent))
           (current-indentation))
          (t own))))

(defun mpl--blanks-above ()
  "How many blank lines stand above this line and its comments."
  (save-excursion
    (beginning-of-line)
    (let ((blanks 0))
      (while (and (zerop (forward-line -1))
                  (cond ((looking-at-p "[ \t]*$") (setq blanks (1+ blanks)))
                        ((zerop blanks) (looking-at-p "[ \t]*--")))))
      blanks)))

(defun mpl--follows-holder ()
  "Whether this line is the first in a `defn', a `let' or a `where'."
  (save-excursion (and (mpl--up) (mpl--has mpl--holder))))

(defun mpl--statement-goes-on ()
  "Whether the code below this line belongs to a statement above it."
  (save-excursion
    (while (and (zerop (forward-line)) (not (mpl--has "[^ \t]"))))
    (and (not (eobp)) (or (> (current-indentation) 0) (mpl--starts-with "where")))))

(defun mpl--entry-point-column ()
  "The margin, if a `defn' or its `where' can end above this line."
  (unless (or (mpl--follows-holder) (mpl--statement-goes-on) (mpl--up-to-unanswered "let" "in"))
    0))

(defun mpl--definition-column ()
  "Beside the last definition.
A blank line ends a `defn' or a `where', and two end even an empty one,
unless it goes on below."
  (cond ((and (> (mpl--blanks-above) (if (mpl--follows-holder) 1 0))
              (not (mpl--statement-goes-on)))
         0)
        ((mpl--follows-holder) (mpl--up) (mpl--column-after))
        ((mpl--up-to-unanswered "let" "in")
         (or (mpl--column-of "fun" "proc") (+ (current-indentation) mpl-indent-offset)))
        ((mpl--up (lambda ()
                    (and (apply #'mpl--starts-with mpl--definitions)
                         (not (save-excursion (mpl--up-to-unanswered "let" "in"))))))
         (current-indentation))
        (t 0)))

(defun mpl--keyword-column (word)
  "The column for WORD at the start of this line, if it has one."
  (save-excursion
    (pcase word
      ((guard (member word mpl--definitions)) (mpl--definition-column))
      ("proc run" (mpl--entry-point-column))
      ("--" (and (> (mpl--blanks-above) 0) (mpl--definition-column)))
      ("in" (and (mpl--up-to-unanswered "let" "in") (mpl--column-of "let")))
      ((or "then" "else")
       (and (mpl--up-to-unanswered (if (equal word "then") "if" "then") word)
            (+ (current-indentation) (if (mpl--starts-with "then") 0 mpl-indent-offset))))
      ("where" (and (mpl--up (lambda () (mpl--starts-with "defn"))) (current-indentation)))
      ("and" (and (mpl--up (lambda () (apply #'mpl--starts-with "and" mpl--types)))
                  (current-indentation))))))

(defun mpl--place-keyword ()
  "Move a keyword that starts its line, once a space or a line end follows it."
  (when (and electric-indent-mode (memq last-command-event '(?\s ?\n)))
    (save-excursion
      (backward-char)
      (let ((case-fold-search nil)
            (typed (buffer-substring-no-properties (line-beginning-position) (point))))
        (when-let* (((string-match "\\`[ \t]*\\([-a-z]+\\|proc run\\)\\'" typed))
                    (word (match-string 1 typed))
                    ((not (nth 8 (save-excursion (syntax-ppss (line-beginning-position))))))
                    (column (mpl--keyword-column word)))
          (indent-line-to column))))))

(defun mpl-indent-line ()
  "Indent a new line.  A TAB that would change nothing goes one block out."
  (let* ((case-fold-search nil)
         (is-tab (eq this-command 'indent-for-tab-command))
         (usual (save-excursion (if (mpl--up) (mpl--column-after) 0)))
         (own (current-indentation))
         (column (cond ((and is-tab (> own 0) (or (eq last-command this-command) (= own usual)))
                        (* mpl-indent-offset (/ (1- own) mpl-indent-offset)))
                       (t usual))))
    (if (<= (current-column) own)
        (indent-line-to column)
      (save-excursion (indent-line-to column)))))

;;;; The mode

;;;###autoload
(define-derived-mode mpl-mode prog-mode "MPL"
  "Major mode for MPL (CaMPL), the language of typed processes and channels."
  (setq-local comment-start "-- "
              comment-start-skip "\\(?:--+\\|{-\\)[ \t]*"
              comment-end-skip "[ \t]*\\(?:-}\\|\\s>\\)"
              syntax-propertize-function mpl--propertize
              font-lock-defaults '(mpl--font-lock-keywords)
              indent-line-function #'mpl-indent-line
              indent-region-function #'ignore
              electric-indent-inhibit t
              indent-tabs-mode nil
              ;; As the layout rule counts it.
              tab-width 8)
  ;; Before Electric Indent places the next line.
  (add-hook 'post-self-insert-hook #'mpl--place-keyword -10 t)
  (add-hook 'eglot-managed-mode-hook #'mpl--keep-own-indentation nil t))

;;;###autoload
(add-to-list 'auto-mode-alist '("\\.mpl\\'" . mpl-mode))

;;;; The server

(defvar eglot-ignored-server-capabilities)
(defvar eglot-server-programs)
(declare-function eglot-current-server "eglot")
(declare-function jsonrpc-async-request "jsonrpc")

(with-eval-after-load 'eglot
  (add-to-list 'eglot-server-programs '(mpl-mode "mpl-lsp")))

(defun mpl--keep-own-indentation ()
  "Stop Eglot from having the server indent too, which it asks in steps of a tab."
  (add-to-list (make-local-variable 'eglot-ignored-server-capabilities)
               :documentOnTypeFormattingProvider))

(defun mpl--execute (command)
  "Have the server run COMMAND, without waiting for it."
  (jsonrpc-async-request (or (and (featurep 'eglot) (eglot-current-server))
                             (user-error "The MPL server is not running: try M-x eglot"))
                         :workspace/executeCommand (list :command command)
                         :timeout nil))

(defun mpl-check-workspace ()
  "Check all the project's files.
`flymake-show-project-diagnostics' lists the problems."
  (interactive)
  (mpl--execute "mpl.checkWorkspace"))

(defun mpl-clear-workspace-problems ()
  "Forget the problems of the files that are not open."
  (interactive)
  (mpl--execute "mpl.clearWorkspaceProblems"))

(provide 'mpl-mode)
;;; mpl-mode.el ends here
