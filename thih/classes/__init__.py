"""Class environments and the one solver."""
