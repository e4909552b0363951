"""Directives and roles."""
