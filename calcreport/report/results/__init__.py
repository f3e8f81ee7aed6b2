"""What follows from the end moments, whichever method found them."""
