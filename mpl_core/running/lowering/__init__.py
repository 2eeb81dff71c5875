"""From a snapshot to the tree in `lowered.py`. Start at `linking.py`."""
