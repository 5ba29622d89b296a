"""Files for the bending yard: cutting plans, bundle tags and the machine file."""
