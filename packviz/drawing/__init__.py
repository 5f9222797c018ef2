"""QPainter pictures of steps, shared by the window and every export."""
