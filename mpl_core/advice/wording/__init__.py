"""The wording of problems, apart from the code that finds them."""
