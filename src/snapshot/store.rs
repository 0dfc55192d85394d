//! A folder of snapshots in insta's format. The header of each names its spec, by the path from the
//! folder that holds the snapshots' own, which is called the project here:
//!
//! ```text
//! ---
//! source: esc-verify snapshot
//! input_file: specs/a/b.yaml
//! ---
//! b.yaml: proved
//! ```

use std::collections::{BTreeMap, HashMap, HashSet};
use std::path::{Component, Path, PathBuf};
use std::{fs, io};

use walkdir::WalkDir;

use crate::spec::relative;
use crate::text::slashed;

pub struct Snapshot {
    /// From the project, with `/` between its parts on every system.
    pub spec: String,
    pub report: String,
}

impl Snapshot {
    pub fn parse(text: &str) -> Self {
        let text = text.trim_start_matches('\u{feff}').replace("\r\n", "\n");
        let (header, report) =
            text.strip_prefix("---\n").and_then(|rest| rest.split_once("\n---\n")).unwrap_or(("", &text));
        let named = header.lines().find_map(|line| line.strip_prefix("input_file: "));
        let spec = match named {
            Some(name) => serde_json::from_str(name).unwrap_or_else(|_| name.to_owned()),
            // The first release named the spec only in its report.
            None => report.split_once(": ").map_or("", |(path, _)| path).to_owned(),
        };
        Self { spec, report: report.to_owned() }
    }

    /// The content of its file.
    pub fn text(&self) -> String {
        let is_plain = self.spec.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c));
        let spec =
            if is_plain { self.spec.clone() } else { serde_json::Value::from(&*self.spec).to_string() };
        format!("---\nsource: esc-verify snapshot\ninput_file: {spec}\n---\n{}\n", self.report.trim_end())
    }
}

pub struct Store {
    folder: PathBuf,
    project: PathBuf,
    /// By file.
    stored: BTreeMap<PathBuf, Snapshot>,
    /// By the spec that a header names.
    files: HashMap<String, PathBuf>,
    placed: HashSet<PathBuf>,
}

pub struct Unreadable(pub PathBuf, pub io::Error);

impl Store {
    /// A folder that does not exist is empty. Snapshots of anything but specs are passed over.
    pub fn open(folder: &Path) -> Result<Self, Unreadable> {
        if folder.is_file() {
            return Err(Unreadable(folder.to_owned(), io::ErrorKind::NotADirectory.into()));
        }
        let mut stored = BTreeMap::new();
        for entry in WalkDir::new(folder).into_iter().filter(|_| folder.exists()) {
            let file = entry.map_err(|error| Unreadable(folder.to_owned(), error.into()))?.into_path();
            let name = file.to_string_lossy().to_lowercase();
            if (name.ends_with(".yaml.snap") || name.ends_with(".yml.snap")) && file.is_file() {
                let bytes = fs::read(&file).map_err(|error| Unreadable(file.clone(), error))?;
                stored.insert(file, Snapshot::parse(&String::from_utf8_lossy(&bytes)));
            }
        }
        let project =
            folder.file_name().and(folder.parent()).map_or_else(|| folder.join(".."), Path::to_owned);
        let files = stored.iter().map(|(file, snapshot)| (snapshot.spec.clone(), file.clone())).collect();
        Ok(Self { folder: folder.to_owned(), project, stored, files, placed: HashSet::new() })
    }

    /// The file for a spec that was found under `paths`, its new snapshot, and the report stored there.
    pub fn place(
        &mut self,
        spec: &Path,
        paths: &[PathBuf],
        report: String,
    ) -> (PathBuf, Snapshot, Option<String>) {
        let from_project = relative(spec, &self.project);
        let name = slashed(&from_project);
        let file =
            self.files.get(&name).filter(|file| !self.placed.contains(*file)).cloned().unwrap_or_else(|| {
                // The usual file may be that of another library's spec. If that is gone, the library was renamed.
                let full_path: PathBuf =
                    from_project.components().filter(|part| matches!(part, Component::Normal(_))).collect();
                let numbered = (2..).map(|number| Path::new(&number.to_string()).join(&full_path));
                let choices =
                    [self.usual(&from_project, paths), full_path.clone()].into_iter().chain(numbered);
                let mut choices = choices.map(|choice| self.folder.join(choice).with_added_extension("snap"));
                choices
                    .find(|file| {
                        !self.placed.contains(file)
                            && self.stored.get(file).is_none_or(|old| self.is_gone(old))
                    })
                    .unwrap_or_default()
            });
        self.placed.insert(file.clone());
        let old = self.stored.get(&file).map(|old| old.report.clone());
        (file, Snapshot { spec: name, report }, old)
    }

    /// The spec, the file and the report of each snapshot that was not placed, and whose spec is gone from one
    /// of the folders among `paths`, or with its whole library.
    pub fn orphans(&self, paths: &[PathBuf]) -> impl Iterator<Item = (PathBuf, PathBuf, String)> {
        let folders = Vec::from_iter(paths.iter().filter(|path| path.is_dir()));
        let is_asked = move |spec: &Path| {
            let library: PathBuf =
                spec.iter().take(1 + spec.iter().take_while(|part| *part == "..").count()).collect();
            let is_library_gone =
                spec.as_os_str().is_empty() || (library != spec && !self.project.join(library).exists());
            folders.iter().any(|folder| {
                is_library_gone || !relative(&self.project.join(spec), folder).starts_with("..")
            })
        };
        let orphans = self.stored.iter().filter(move |(file, old)| {
            !self.placed.contains(*file) && self.is_gone(old) && is_asked(Path::new(&old.spec))
        });
        orphans.map(|(file, old)| {
            let spec =
                if old.spec.is_empty() { file.with_extension("") } else { self.project.join(&old.spec) };
            (spec, file.clone(), old.report.clone())
        })
    }

    fn is_gone(&self, snapshot: &Snapshot) -> bool {
        !self.project.join(&snapshot.spec).is_file()
    }

    /// The spec's path inside its library, which is the project's top folder that holds it: `specs/a/b.yaml`
    /// gives `a/b.yaml`. For a spec outside the project, the library is the folder that was asked for.
    fn usual(&self, spec: &Path, paths: &[PathBuf]) -> PathBuf {
        let mut asked = paths
            .iter()
            .map(|path| relative(path, &self.project))
            .filter(|path| path != spec && spec.starts_with(path));
        // On Windows, a spec on another drive has only an absolute path.
        let is_outside = spec.starts_with("..") || spec.has_root();
        let skipped = match asked.next() {
            Some(folder) if is_outside || folder.as_os_str().is_empty() => folder.iter().count(),
            _ if is_outside => spec.iter().count() - 1,
            _ => 1.min(spec.iter().count() - 1),
        };
        spec.iter().skip(skipped).collect()
    }
}
