"""One wrong decision shows in several places. These propose the whole change that undoes it."""
