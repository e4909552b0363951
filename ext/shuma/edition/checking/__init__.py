"""What is checked across all pages, on every build."""
