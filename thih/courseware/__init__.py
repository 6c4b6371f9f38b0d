"""thih for a course: at a prompt, in notebooks and on web pages."""
