"""What the pictures of rectangles, boxes and stacks share."""
