"""What every layer uses: errors, exact numbers, roles and small pieces of English."""
