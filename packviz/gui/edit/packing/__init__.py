"""The editor of packings, in which items are drawn, typed in and dragged into bins."""
