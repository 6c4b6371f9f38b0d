"""What a `.cabal` file or a `package.yaml` says of a project's modules. Nothing in them is executed."""
