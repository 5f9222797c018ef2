"""What is open, what is being solved and which step is shown. No widget is in here."""
