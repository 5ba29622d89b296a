"""Files read into plain data that remembers where it was written. It knows no kind of member."""
