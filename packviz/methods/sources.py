"""How algorithms cite the textbook."""

TEXTBOOK = "Scheithauer (2018), section {}"
