"""The type checker of Core. It shares nothing with inference, so it can guard both stages."""
