"""The most valuable guillotine pattern of one sheet: chapter 6 of Scheithauer (2018)."""
