"""Pictures of plug networks and of protocols' state machines, as plain graphs."""
