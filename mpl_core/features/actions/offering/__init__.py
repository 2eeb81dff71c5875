"""From a proposed edit to an offered action: where a request points, and what is offered there."""
