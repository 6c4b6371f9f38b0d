"""Writing a gradebook for people and for course systems."""
