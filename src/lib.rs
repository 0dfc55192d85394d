//! Proves, refutes and sweeps unit-fraction identities r/a = 1/b + 1/c + 1/d.

// In layers: a module imports only from those above it in this list.
pub mod kernel;

pub mod arith;
pub mod stack;
pub mod text;

pub mod spec;

pub mod solve;

pub mod family;

pub mod prove;
pub mod sweep;

pub mod verify;

pub mod discover;
pub mod import;

pub mod lean;
pub mod report;

pub mod cli;
