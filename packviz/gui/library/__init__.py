"""The Library: samples, lessons and recent files as cards."""
