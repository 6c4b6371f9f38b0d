"""Finds modules, takes each through the pipeline, and caches the libraries."""
