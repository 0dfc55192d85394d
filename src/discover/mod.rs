//! Finds families for a numerator, and says which classes families leave open.
