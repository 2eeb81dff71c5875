"""The one way from a problem to its fixes: they are proposed, judged and ranked.

Start at `fix.py`. `advice/queue.py` lists who proposes.
"""
