"""What lengths, coloured items and vectors share: bins in which only the sums count."""
