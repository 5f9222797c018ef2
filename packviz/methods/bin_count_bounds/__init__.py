"""Lower bounds on the number of bins that several problems use. Others are in their folders."""
