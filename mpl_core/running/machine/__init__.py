"""What translated code runs on: channels, services and turns. Start at `scheduler.py`."""
