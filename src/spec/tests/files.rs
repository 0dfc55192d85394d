//! Folders, `using` and `correction`.

use std::path::PathBuf;
use std::sync::Arc;

use tempfile::TempDir;

use super::*;
use crate::spec::{load, load_all};

const EVEN: &str = "for: k >= 1\ndecomposition: 4/(2k) = 1/k + 1/k\n";

fn library() -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    for (name, text) in [
        ("f/even.yaml", EVEN),
        ("f/deep/er/any.YML", "for: r >= 2, k >= 1\ndecomposition: r/(r k) = 1/k"),
        ("f/large.yaml", "for: r >= 5, k >= 1\ndecomposition: r/(r k) = 1/k"),
        ("f/five.yaml", "for: k >= 1\nlet:\n  r: 2 + 3\ndecomposition: r/(5k) = 1/k"),
        ("f/signed.yaml", "for: k >= 1\ndecomposition: 4/(4k + 1) = 1/k - 1/(k(4k + 1))"),
        (
            "f/erratum.yaml",
            "for: k >= 1\ndecomposition: 4/k = 1/k\nexpect: refuted\ncorrection: ./deep/../even.yaml",
        ),
        ("f/covering.yaml", "for: k >= 1\ncovers: 4/(2k)\nusing: ."),
        ("f/.hidden/broken.yaml", "?"),
        ("f/notes.txt", "?"),
        ("bad/typo.yaml", "shwo: 1 > 0"),
        ("bad/even.yaml", EVEN),
        ("none/notes.txt", "?"),
    ] {
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text).unwrap();
    }
    folder
}

fn names(folder: &TempDir, specs: &[Arc<Spec>]) -> String {
    let names = specs.iter().map(|spec| spec.path.strip_prefix(folder.path()).unwrap().to_str().unwrap());
    names.collect::<Vec<_>>().join(" ").replace('\\', "/")
}

fn used(folder: &TempDir, using: &str) -> Result<String, Mistake> {
    let spec = parse(&folder.path().join("spec.yaml"), &format!("for: n >= 2\ncovers: 4/n\nusing: {using}"));
    spec.map(|spec| names(folder, &spec.using)).map_err(|error| *error.mistake)
}

#[test]
fn using_takes_the_families_for_its_numerator() {
    let (folder, both) = (library(), "f/deep/er/any.YML f/even.yaml");
    for (using, families) in [
        ("f", both),
        ("f/**", both),
        ("'**/er'", "f/deep/er/any.YML"),
        ("f/*.yaml", "f/even.yaml"),
        ("f/**/ev?n.*", "f/even.yaml"),
        ("f/d*", "f/deep/er/any.YML"),
        ("'*/[e]ven.yaml'", "bad/even.yaml f/even.yaml"),
        ("[f/deep/../even.yaml, f, f]", "f/even.yaml f/deep/er/any.YML"),
    ] {
        assert_eq!(used(&folder, using).as_deref(), Ok(families), "{using}");
    }
}

#[test]
fn using_what_is_no_family_is_bad_input() {
    let folder = library();
    for name in ["large", "five", "signed", "erratum", "covering"] {
        assert!(
            matches!(used(&folder, &format!("f/{name}.yaml")), Err(Mistake::NotAFamily { .. })),
            "{name}"
        );
    }
    assert!(matches!(used(&folder, "[f, none]"), Err(Mistake::NoFamily(_))));
    assert!(matches!(used(&folder, "f/z*"), Err(Mistake::NoFamily(_))));
    assert!(matches!(used(&folder, "absent.yaml"), Err(Mistake::Missing(_))));
    assert!(matches!(used(&folder, "f/[a"), Err(Mistake::BadGlob(_))));
    assert!(matches!(used(&folder, "bad"), Err(Mistake::BrokenCitation { .. })));
}

#[test]
fn specs_come_once_in_path_order_with_corrections() {
    let folder = library();
    let paths = ["f/erratum.yaml", "none", "bad", "f/./covering.yaml", "absent", "bad/even.yaml"];
    let loaded = load_all(&paths.map(|path| folder.path().join(path)));
    assert_eq!(names(&folder, &loaded.specs), "bad/even.yaml f/covering.yaml f/erratum.yaml f/even.yaml");
    assert_eq!(loaded.specs[2].correction.as_ref(), Some(&loaded.specs[3].path));
    assert!(Arc::ptr_eq(&loaded.specs[1].using[1], &loaded.specs[3]), "a family is read once");
    let problems: Vec<_> = loaded.errors.into_iter().map(|error| *error.mistake).collect();
    assert!(matches!(
        problems[..],
        [Mistake::Unreadable(_), Mistake::UnknownKey { .. }, Mistake::NoSpecInFolder]
    ));
    assert!(matches!(*load_all(&[PathBuf::new()]).errors[0].mistake, Mistake::Unreadable(_)));
}

#[test]
fn a_shape_decides_what_a_family_is() {
    let folder = library();
    assert_eq!(used(&folder, "f/s*\ndenominators: signed").as_deref(), Ok("f/signed.yaml"));
    assert_eq!(used(&folder, "f\nterms: 1").as_deref(), Ok("f/deep/er/any.YML"));
    assert_eq!(used(&folder, "f\nterms: 2\ndenominators: odd").as_deref(), Ok("f/even.yaml"));
    assert!(matches!(used(&folder, "f/even.yaml\nterms: 1"), Err(Mistake::NotAFamily { .. })));
}

#[test]
fn lemmas_form_no_cycle() {
    let folder = library();
    let cited = |name: &str, lemmas: &str| {
        let path = folder.path().join("none").join(name);
        std::fs::write(&path, format!("show: 1 > 0\nlemmas: {lemmas}")).unwrap();
        load(&path).map_err(|error| *error.mistake)
    };
    let first = cited("a.yaml", "[., ../f/covering.yaml, ../f/c*]").unwrap();
    assert_eq!(names(&folder, &first.lemmas), "f/covering.yaml");
    assert_eq!(first.lemmas[0].using.len(), 2, "a lemma comes with what it cites");
    assert!(matches!(cited("b.yaml", "a.yaml"), Err(Mistake::Cycle(_))));
    assert!(matches!(cited("b.yaml", "b.yaml"), Err(Mistake::Cycle(_))));
    assert!(matches!(cited("b.yaml", "z*"), Err(Mistake::NoLemma(_))));
    assert!(matches!(cited("b.yaml", "../bad"), Err(Mistake::BrokenCitation { .. })));
}

#[test]
fn a_ladder_of_lemmas_is_followed_once() {
    let folder = tempfile::tempdir().unwrap();
    let rung = |height: usize, side: &str| folder.path().join(format!("{height}{side}.yaml"));
    for (height, side) in (0..=201).flat_map(|height| [(height, "a"), (height, "b")]) {
        let lemmas = if height == 0 { String::new() } else { format!("[{0}a.yaml, {0}b.yaml]", height - 1) };
        std::fs::write(rung(height, side), format!("show: 1 > 0\nlemmas: {lemmas}")).unwrap();
    }
    assert_eq!(load(&rung(200, "a")).unwrap().lemmas.len(), 2);
    assert_eq!(*load(&rung(201, "a")).unwrap_err().mistake, Mistake::LongChain);
}

#[test]
fn a_correction_is_another_file() {
    let folder = library();
    let path = folder.path().join("spec.yaml");
    for (correction, wanted) in
        [("absent.yaml", Mistake::Missing("absent.yaml".into())), ("spec.yaml", Mistake::CorrectsItself)]
    {
        std::fs::write(&path, format!("show: 1 < 0\nexpect: refuted\ncorrection: {correction}")).unwrap();
        assert_eq!(*load(&path).unwrap_err().mistake, wanted);
    }
}

#[cfg(unix)]
#[test]
fn links_are_followed_once() {
    let folder = library();
    for (link, target) in [
        ("f/deep/up", ".."),
        ("f/deep/again", "er"),
        ("f/same.yaml", "even.yaml"),
        ("f/dead", "dead"),
        ("er", "f/deep/er"),
    ] {
        std::os::unix::fs::symlink(target, folder.path().join(link)).unwrap();
    }
    assert_eq!(used(&folder, "f/**/*").as_deref(), Ok("f/deep/again/any.YML f/even.yaml"));
    assert_eq!(used(&folder, "er/../../even.yaml").as_deref(), Ok("er/../../even.yaml"));
    let loaded = load_all(&[folder.path().join("f")]);
    assert_eq!((loaded.specs.len(), loaded.errors.len()), (7, 0));
}
