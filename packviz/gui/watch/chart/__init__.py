"""The chart's image: `lines` says what is in it, `studio` has another process `render` it."""
