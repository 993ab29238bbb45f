//! Terms in decimal and modulo an integer.
