//! The commands `solve`, `cover` and `discover`, and the tutorial.

#[path = "../common/mod.rs"]
mod common;

mod cover;
mod discover;
mod solve;
mod tutorial;

/// A JSON list of decimal strings, as numbers.
fn numbers(list: &serde_json::Value) -> Vec<u64> {
    list.as_array().unwrap().iter().map(|item| item.as_str().unwrap().parse().unwrap()).collect()
}

/// The residues that Mordell's identities leave open modulo 840.
const MORDELL: [u64; 6] = [1, 121, 169, 289, 361, 529];
