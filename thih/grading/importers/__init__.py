"""Reading a class's answers as course systems export them."""
