//! The files that are open, and the tokens that wait to be read again. Nothing is expanded here.
//!
//! `\input{tables}` opens `tables.tex`, whose tokens come before the rest of the line.

use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::scanner::Scanner;
use super::token::{Stream, TexToken};

/// For a paper with all that it takes in: several times the length of a book.
pub const MAX_BYTES: usize = 8 << 20;

/// TeX itself allows 15.
const MAX_OPEN_FILES: usize = 30;
const MAX_FILES: usize = 2_000;

/// Gives the text of a file that the paper takes in, or the reason why it cannot.
pub type FileLoader<'a> = &'a (dyn Fn(&Path) -> Result<String, String> + Sync);

struct OpenFile {
    scanner: Scanner,
    /// The next token is the last.
    waiting: Vec<TexToken>,
    /// Where its own `\input`s are looked for first.
    folder: PathBuf,
    path: PathBuf,
}

pub struct Input<'a> {
    open: Vec<OpenFile>,
    read: FileLoader<'a>,
    bytes: usize,
    hash: Sha256,
    /// The main file comes first.
    pub files: Vec<PathBuf>,
}

impl<'a> Input<'a> {
    /// `latex` is what is read, and `original` what the file holds.
    pub fn new(path: &Path, original: &str, latex: String, read: FileLoader<'a>) -> Self {
        let hash = Sha256::new_with_prefix(original);
        let mut input = Self { open: Vec::new(), read, bytes: original.len(), hash, files: Vec::new() };
        input.push(path.to_owned(), path.parent().unwrap_or(Path::new("")).to_owned(), latex);
        input
    }

    fn push(&mut self, path: PathBuf, folder: PathBuf, text: String) {
        let scanner = Scanner::new(text, self.files.len() as u32);
        self.files.push(path.clone());
        self.open.push(OpenFile { scanner, waiting: Vec::new(), folder, path });
    }

    /// Opens `name` in `folder`, which is empty except after `\import`.
    pub fn include(&mut self, folder: &str, name: &str) -> Result<(), String> {
        let tidy =
            |path: PathBuf| path.components().filter(|part| part.as_os_str() != ".").collect::<PathBuf>();
        let inner = self.open.last().map(|file| file.folder.join(folder)).unwrap_or_default();
        let outer = self.files[0].with_file_name("").join(folder);
        let read = |folder: PathBuf| {
            let path = tidy(folder.join(name));
            (self.read)(&path).map(|text| (path, folder, text))
        };
        if self.open.len() >= MAX_OPEN_FILES || self.files.len() >= MAX_FILES || self.bytes > MAX_BYTES {
            return Err("the paper takes in too much".to_owned());
        }
        let (path, folder, text) = read(inner).or_else(|_| read(outer))?;
        if self.open.iter().any(|file| tidy(file.path.clone()) == path) {
            return Err("it takes itself in".to_owned());
        }
        self.bytes += text.len();
        if self.bytes > MAX_BYTES {
            return Err("with it the paper is larger than the limit of 8 MB".to_owned());
        }
        self.hash.update(&text);
        self.push(path, folder, text);
        Ok(())
    }

    /// Passes over text that is not typeset as LaTeX.
    pub fn skip_past(&mut self, end: &str) {
        if let Some(file) = self.open.last_mut() {
            file.scanner.skip_past(end);
        }
    }

    pub fn waiting(&self) -> usize {
        self.open.iter().map(|file| file.waiting.len()).sum()
    }

    /// Drops what macros have left to be read.
    pub fn forget_waiting(&mut self) {
        self.open.iter_mut().for_each(|file| file.waiting = Vec::new());
    }

    /// Ends the innermost file, as `\endinput` does.
    pub fn close(&mut self) {
        self.skip_past("\0");
    }

    pub fn is_in_main_file(&self) -> bool {
        self.open.len() == 1
    }

    /// Of the text of all files, in the order in which they were opened.
    pub fn digest(&self) -> String {
        let bytes = self.hash.clone().finalize();
        format!("sha256:{}", crate::text::hex(&bytes))
    }
}

impl Stream for Input<'_> {
    fn take(&mut self) -> Option<TexToken> {
        loop {
            let file = self.open.last_mut()?;
            let token = file.waiting.pop().or_else(|| file.scanner.next());
            if token.is_some() || self.open.len() == 1 {
                return token;
            }
            self.open.pop();
        }
    }

    fn put_back(&mut self, token: TexToken) {
        if let Some(file) = self.open.last_mut() {
            file.waiting.push(token);
        }
    }
}
