//! The solutions of one r/n, and the seven modular equations.
