"""Takes files and their edits, and gives a snapshot: the checked program, ready for questions.

`analysis` takes one statement through the stages before, `includes` joins files, `incremental`
redoes only what an edit touches, and `services` knows the console and the terminals.
Start at `snapshot/snapshot.py`.
"""
