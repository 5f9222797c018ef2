"""What the problems with bins share: lengths, instances, layouts, drafts and the checkers."""
