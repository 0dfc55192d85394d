use crate::common::Folder;
use crate::{MORDELL, numbers};

#[test]
fn what_is_written_is_proved_and_covers_as_much() {
    let cases: [(u32, u64, &[u64]); 5] = [
        (4, 840, &MORDELL),
        (5, 1260, &[1]),
        (6, 330, &[1, 61, 91, 151, 211]),
        (8, 6, &[1, 5]),
        (2, 12, &[]),
    ];
    for (r, modulus, open) in cases {
        let folder = Folder::with(&[]);
        let found = folder.run(&format!("discover {r}/a --modulus {modulus} --out out --format json"));
        assert_eq!((found.code, numbers(&found.json()["open"])), (0, open.to_vec()), "{r}/a mod {modulus}");
        let files = found.json()["files"].as_array().unwrap().len();
        if files == 0 {
            assert!(r == 8 && !folder.path().join("out").exists());
            continue;
        }
        let checked = folder.run("out --format json").json();
        assert_eq!(
            checked["specs"].as_array().unwrap().iter().filter(|spec| spec["verdict"] == "proved").count(),
            files
        );
        let covered = folder.run(&format!("cover {r}/a --modulus {modulus} out --format json"));
        assert_eq!(numbers(&covered.json()["open"]), open);
    }
}

#[test]
fn families_are_few_and_factored() {
    let folder = Folder::with(&[]);
    assert!(
        folder.run("discover 4/a --modulus 840 --out .").stdout.ends_with("is proved with 12 families.\n")
    );
    let last_line =
        |name: &str| folder.read(&format!("families/r4-{name}.yaml")).lines().last().unwrap().to_owned();
    assert_eq!(last_line("0-mod-2"), "decomposition: 4/(2k) = 1/k + 1/k");
    assert_eq!(last_line("3-mod-4"), "decomposition: 4/a = 1/k + 1/(k a)");
    assert_eq!(last_line("13-mod-15"), "decomposition: 4/a = 1/(4k) + 1/(4a) + 1/(2k a)");
}

#[test]
fn the_multiples_of_an_exceptional_prime_are_left_out() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("discover 7/a --modulus 42 --out .").code, 0);
    assert!(folder.read("r7-covering-mod-42.yaml").contains("a != 0 (mod 2)"));
}

#[test]
fn no_file_is_ever_replaced() {
    let folder = Folder::with(&[("out/notes.txt", "mine")]);
    assert_eq!(folder.run("discover 4/a --modulus 24 --out out").code, 0);
    assert_eq!(folder.run("discover 4/n --modulus 24 --out out").code, 0);
    let name = "out/families/r4-3-mod-4.yaml";
    let edited = folder.read(name) + "note: mine\n";
    folder.write(name, &edited);

    let refused = folder.run("discover 4/a --modulus 120 --out out");
    assert!(refused.code == 2 && refused.stderr.contains("r4-3-mod-4.yaml"), "{}", refused.stderr);
    assert_eq!([folder.read(name), folder.read("out/notes.txt")], [edited, "mine".to_owned()]);
    assert!(!folder.path().join("out/families/r4-0-mod-5.yaml").exists());
    assert_eq!(folder.run("discover 4/a --modulus 24 --out out/notes.txt").code, 2);
}
