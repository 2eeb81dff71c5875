"""What `run` may ask of the console, the timer and the terminals, which serve its channels."""
