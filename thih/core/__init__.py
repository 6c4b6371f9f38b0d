"""The explicitly typed Core: elaboration, checking, specialization and evaluation."""
