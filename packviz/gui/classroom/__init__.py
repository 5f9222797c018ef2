"""What a class does with the window: lessons, quizzes, bookmarks, presenting and rankings."""
