//! The checker, in parts. Lean proves it sound anew in each file, so a file has only the parts that it needs:
//! one whose certificates have no `Law.` goes without law.lean.

/// A file of `prelude/`, the words by which certificates call on it, and the optional parts that it uses.
struct PreludeFile(&'static str, &'static str, &'static [&'static str], &'static [&'static str]);

macro_rules! part {
    ($name:literal, $words:expr, $uses:expr) => {
        PreludeFile($name, include_str!(concat!("prelude/", $name, ".lean")), &$words, &$uses)
    };
}

/// Any text has this word.
const ALWAYS: [&str; 1] = [""];

/// Each after those that it uses.
const PARTS: &[PreludeFile] = &[
    part!("vocabulary", ALWAYS, []),
    part!("poly", ALWAYS, []),
    part!("fact", ALWAYS, []),
    part!("rule", ALWAYS, []),
    part!("fraction", ALWAYS, []),
    part!("term", ALWAYS, []),
    part!("defined", ALWAYS, []),
    part!("lower", ALWAYS, []),
    part!("frame", ALWAYS, []),
    part!("proof", ALWAYS, []),
    part!("number", [], []),
    part!("function", ["Auxiliary.value", "Rule.apply"], ["number"]),
    part!("law", ["Law."], ["number"]),
    part!("finite", [], []),
    part!("count", ["Auxiliary.count", "Auxiliary.written"], ["finite"]),
    part!("evaluate", [], ["number", "finite"]),
    part!("point", ["Box.", "Claim.inhabited", "Claim.refuted"], ["evaluate"]),
    part!("shape", [], []),
    part!("covering", [": Covering"], ["shape"]),
];

/// The parts that this text needs. They leave the namespace `Checker` open.
pub fn needed_by(text: &str) -> String {
    let (mut used, mut needed): (Vec<&str>, _) = (Vec::new(), Vec::new());
    for PreludeFile(name, source, words, uses) in PARTS.iter().rev() {
        if used.contains(name) || words.iter().any(|word| text.contains(word)) {
            used.extend(*uses);
            needed.insert(0, *source);
        }
    }
    needed.concat()
}
