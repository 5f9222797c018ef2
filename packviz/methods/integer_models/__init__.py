"""The models for CP-SAT that several problems use."""
