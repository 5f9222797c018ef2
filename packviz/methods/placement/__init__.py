"""What the heuristics that place rectangles share: shelves, corners, and their log as steps."""
