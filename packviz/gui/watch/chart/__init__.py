"""The chart's image: `lines` says what is in it, and `chart_process` has `render` draw it."""
