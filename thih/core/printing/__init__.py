"""Core as text that reads like Haskell, and follows its layout rule."""
