"""From a proposed edit to an offered action: where a request points, and the trial of a fix."""
