"""Kind and type inference, which leaves types and evidence on the syntax tree."""
