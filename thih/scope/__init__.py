"""Which entity each name means, how operators group, and in which order bindings are typed."""
