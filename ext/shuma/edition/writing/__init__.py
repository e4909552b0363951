"""Showing the results: pages, reports and JSON."""
