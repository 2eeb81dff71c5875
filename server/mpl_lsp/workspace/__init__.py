"""The files beyond the open ones: their names, their list, who includes them, what breaks them."""
