"""AASHTO LRFD Bridge Design Specifications, 10th edition."""
