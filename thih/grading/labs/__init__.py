"""Labs: reading a student's modules, and running the sheet's tests on them."""
