"""What is done to one page as it is read."""
