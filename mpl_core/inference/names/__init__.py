"""Takes a statement's tree, and gives `Names`: each name's meaning, and each channel's states.

It also checks declarations, and that channels are linear. Start at `resolver.py`.
"""
