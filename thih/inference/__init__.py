"""Kind and type inference: from a resolved module to a typed one, with the problems that it has."""
