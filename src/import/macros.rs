//! Expands the author's own macros, and reads the files that `\input` names.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::Reader;
use super::tokens::{self, Cursor, Place, Tex, Token, spelled};
use crate::spec::spelling;

/// Macros within macros, and files within files.
const MAX_DEPTH: usize = 40;

/// The tokens that all expansions together may make.
const MAX_EXPANDED: usize = 2_000_000;

pub struct Source {
    pub tokens: Vec<Token>,
    /// The main file, and then those that it takes in.
    pub files: Vec<PathBuf>,
    /// What could not be read, and why.
    pub unread: Vec<(Place, String)>,
}

pub fn expand(path: &Path, text: &str, read: Reader) -> Source {
    let ending = path.extension().unwrap_or_default().to_ascii_lowercase();
    let markdown = ["md", "markdown", "qmd", "rmd"].iter().any(|known| ending == *known);
    let source = Source { tokens: Vec::new(), files: vec![path.to_owned()], unread: Vec::new() };
    let mut expander = Expander { source, macros: HashMap::new(), read, left: MAX_EXPANDED };
    let tokens = if markdown { super::markdown::tokens(text) } else { tokens::latex(text, 0) };
    expander.run(&tokens, &mut Cursor(&[]), 0);
    expander.source
}

struct Macro {
    parameters: usize,
    /// The default of the first parameter, if that is optional.
    default: Option<Vec<Token>>,
    /// The command that ends the last argument, as in `\def\ba#1\ea{...}`.
    delimiter: Option<Tex>,
    body: Vec<Token>,
}

struct Expander<'a> {
    source: Source,
    macros: HashMap<String, Rc<Macro>>,
    read: Reader<'a>,
    left: usize,
}

impl Expander<'_> {
    /// A macro at the very end of `tokens` takes its arguments from `after`.
    fn run(&mut self, tokens: &[Token], after: &mut Cursor, depth: usize) {
        let mut cursor = Cursor(tokens);
        while let Some(token) = cursor.next() {
            match token.command().unwrap_or("") {
                "newcommand"
                | "renewcommand"
                | "providecommand"
                | "DeclareRobustCommand"
                | "def"
                | "gdef" => {
                    cursor.take('*');
                    let name = spelled(cursor.argument());
                    self.define(name.trim_start_matches('\\'), definition(&mut cursor));
                }
                "newenvironment" | "renewenvironment" => {
                    let name = spelled(cursor.argument());
                    self.define(&format!("begin{{{name}}}"), definition(&mut cursor));
                    self.define(&format!("end{{{name}}}"), definition(&mut cursor));
                }
                "NewDocumentCommand" | "RenewDocumentCommand" | "DeclareDocumentCommand" => {
                    let (name, kinds) =
                        (spelled(cursor.argument()), spelled(cursor.argument()).replace(' ', ""));
                    let body = cursor.argument().to_vec();
                    if kinds.chars().all(|kind| kind == 'm') {
                        self.define(
                            name.trim_start_matches('\\'),
                            Macro { parameters: kinds.len(), default: None, delimiter: None, body },
                        );
                    }
                }
                "DeclarePairedDelimiter" => {
                    let name = spelled(cursor.argument());
                    // The first parameter is the optional size.
                    let parameter = ['#', '2'].map(|c| Token { tex: Tex::Char(c), at: token.at });
                    let body = [cursor.argument(), &parameter, cursor.argument()].concat();
                    self.define(
                        name.trim_start_matches('\\'),
                        Macro { parameters: 2, default: Some(Vec::new()), delimiter: None, body },
                    );
                }
                "let" => {
                    let name = spelled(cursor.argument());
                    cursor.take_while(|token| token.is(' ') || token.is('='));
                    self.define(name.trim_start_matches('\\'), definition(&mut cursor));
                }
                "input" | "include" | "subfile" => self.include(&mut cursor, token.at, depth),
                "end{document}" if token.at.file == 0 => return,
                name => match self.macros.get(name).cloned() {
                    Some(found) if cursor.0.is_empty() => self.apply(&found, token, after, depth),
                    Some(found) => self.apply(&found, token, &mut cursor, depth),
                    None => self.source.tokens.push(token.clone()),
                },
            }
        }
    }

    /// What we know by its name, such as `\pmod`, keeps its meaning however the author typesets it.
    fn define(&mut self, name: &str, definition: Macro) {
        let known = spelling::sign(&format!("\\{name}")).is_some()
            || matches!(name, "" | "left" | "right" | "[" | "]");
        if !known {
            self.macros.insert(name.to_owned(), Rc::new(definition));
        }
    }

    fn apply(&mut self, found: &Macro, token: &Token, cursor: &mut Cursor, depth: usize) {
        if depth >= MAX_DEPTH || self.left == 0 {
            return self.give_up(token);
        }
        if found.parameters > 0 {
            cursor.take('*');
        }
        let mut arguments =
            Vec::from_iter(found.default.as_deref().map(|default| cursor.option().unwrap_or(default)));
        while arguments.len() < found.parameters {
            arguments.push(
                match found.delimiter.as_ref().filter(|_| arguments.len() + 1 == found.parameters) {
                    Some(end) => {
                        cursor.until(|_| false, |token| token.tex == *end || token.tex == Tex::BlankLine)
                    }
                    None => cursor.argument(),
                },
            );
        }
        let (mut body, mut expansion) = (Cursor(&found.body), Vec::new());
        while let Some(next) = body.next() {
            let number = body.0.first().filter(|_| next.is('#')).and_then(digit);
            match number.and_then(|number| arguments.get(number.checked_sub(1)?)) {
                Some(argument) => {
                    body.next();
                    expansion.extend_from_slice(argument);
                }
                None => expansion.push(Token { tex: next.tex.clone(), at: token.at }),
            }
            if expansion.len() >= self.left {
                self.left = 0;
                return self.give_up(token);
            }
        }
        self.left -= expansion.len().max(1);
        self.run(&expansion, cursor, depth + 1);
    }

    fn give_up(&mut self, token: &Token) {
        if self.source.unread.last().is_none_or(|(at, _)| *at != token.at) {
            self.source
                .unread
                .push((token.at, "a macro here expands without end, or to too much".to_owned()));
        }
        self.source.tokens.push(token.clone());
    }

    fn include(&mut self, cursor: &mut Cursor, at: Place, depth: usize) {
        cursor.skip_spaces();
        let word = |token: &Token| matches!(token.tex, Tex::Char(c) if c != ' ');
        let name = spelled(if cursor.take('{') { cursor.group() } else { cursor.take_while(word) });
        let file = format!("{}.tex", name.trim_end_matches(".tex"));
        let path = self.source.files[0].with_file_name(&file);
        if self.source.files.contains(&path) {
            return;
        }
        match if depth < MAX_DEPTH { (self.read)(&path) } else { Err("it is nested too deeply".to_owned()) } {
            Ok(text) => {
                self.source.files.push(path);
                self.run(&tokens::latex(&text, self.source.files.len() - 1), &mut Cursor(&[]), depth + 1);
            }
            Err(why) => self.source.unread.push((at, format!("the file {file:.80} was not read: {why}"))),
        }
    }
}

fn digit(token: &Token) -> Option<usize> {
    if let Tex::Char(digit @ '0'..='9') = token.tex { Some(digit as usize - '0' as usize) } else { None }
}

/// What follows a macro's name: `[2][default]{body}` or `#1#2{body}`.
fn definition(cursor: &mut Cursor) -> Macro {
    cursor.skip_spaces();
    let counted = cursor.option().and_then(|count| count.iter().find_map(digit));
    cursor.skip_spaces();
    let default = cursor.option().map(<[Token]>::to_vec);
    let listed = if cursor.take('#') { cursor.take_while(|token| !token.is('{')) } else { &[] };
    let parameters = counted.or(listed.iter().filter_map(digit).max()).unwrap_or(0);
    let delimiter = listed.last().filter(|last| last.command().is_some()).map(|last| last.tex.clone());
    Macro { parameters, default, delimiter, body: cursor.argument().to_vec() }
}
