"""What lengths, coloured items and vectors share: in their bins only the sums count."""
