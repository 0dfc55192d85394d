//! The program `esc-verify`: the library's command line, with the specs and snapshots that `init` writes.

use include_dir::{Dir, include_dir};

// Bundled here and not in the library, so that editing a spec rebuilds next to nothing.
static IDENTITIES: Dir = include_dir!("$CARGO_MANIFEST_DIR/identities");
static SNAPSHOTS: Dir = include_dir!("$CARGO_MANIFEST_DIR/snapshots");

// The Python module names the same allocator.
#[cfg(not(feature = "python"))]
#[global_allocator]
static ALLOCATOR: esc_verify::ProgramAllocator = esc_verify::ProgramAllocator;

fn main() -> std::process::ExitCode {
    esc_verify::run_program([&IDENTITIES, &SNAPSHOTS])
}
