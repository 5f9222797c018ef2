"""The editor: its tools, its picture and its panels."""
