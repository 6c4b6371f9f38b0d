"""The type checker of Core. It shares nothing with inference, so it guards both elaborator and specializer."""
