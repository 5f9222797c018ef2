"""`packviz bench`: many runs, a record that an interrupted bench resumes from, and a summary."""
