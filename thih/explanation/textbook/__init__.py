"""Derivations in the orders that textbooks teach, on the terms and types of `thih.paper`."""
