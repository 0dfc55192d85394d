//! Expands macros as TeX does, and hands on the tokens that are left.
//!
//! In `\def\m{1}{\def\m{7}}\m` the inner definition ends with its group, so the last token is `1`.

use std::collections::HashMap;
use std::rc::Rc;

use super::counters::TexCounters;
use super::input::Input;
use super::macros::Macro;
use super::token::{Place, Stream, Tex, TexToken, listed, spelled};

/// Tokens that macros may make in all, in a row without any output, and that may wait or be stored.
const MAX_EXPANDED: usize = 20_000_000;
pub const MAX_SILENT: usize = 200_000;
const MAX_HELD: usize = 500_000;
const MAX_NOTES: usize = 1_000;

/// Environments whose content is not typeset as the paper's text.
const HIDDEN: &str = "verbatim Verbatim lstlisting minted comment alltt filecontents tikzpicture picture";

/// What we know by its name keeps its meaning, however the author typesets it.
const KNOWN: &str = "pmod bmod mid nmid gcd lcm frac left right [ ] ( ) section subsection ref eqref label item \
                     qed begin{proof} end{proof} begin{abstract} end{abstract} maketitle";

#[derive(Clone, PartialEq)]
pub enum Meaning {
    Macro(Rc<Macro>),
    Conditional(bool),
    /// `\drafttrue` sets `\ifdraft`.
    Switch(Rc<str>, bool),
}

pub struct Expander<'a> {
    pub input: Input<'a>,
    pub counters: TexCounters,
    pub in_math: bool,
    /// What was not read, and why.
    pub unread: Vec<(Place, String)>,
    pub meanings: HashMap<Rc<str>, Meaning>,
    /// For each local definition: the depth of its group, its name, and what it hides.
    hidden: Vec<(usize, Rc<str>, Option<Meaning>)>,
    depth: usize,
    pub is_global: bool,
    expanded: usize,
    stored: usize,
    /// Expanded already. The next token is the last.
    ahead: Vec<TexToken>,
}

impl Stream for Expander<'_> {
    fn take(&mut self) -> Option<TexToken> {
        let mut silent_since = self.expanded;
        loop {
            if let Some(token) = self.ahead.pop() {
                return Some(token);
            }
            let token = self.input.take()?;
            let at = token.at;
            match &token.tex {
                Tex::Char('{') => self.depth += 1,
                Tex::Char('}') => self.end_group(),
                Tex::End(_) => self.end_group(),
                Tex::Command(name) if self.obey(&name.clone(), at) => {
                    if self.expanded - silent_since > MAX_SILENT || self.input.waiting() > MAX_HELD {
                        self.give_up(at);
                        silent_since = self.expanded;
                    }
                    continue;
                }
                _ => {}
            }
            return Some(token);
        }
    }

    fn put_back(&mut self, token: TexToken) {
        self.ahead.push(token);
    }
}

impl<'a> Expander<'a> {
    pub fn new(input: Input<'a>) -> Self {
        let truth = [("iftrue", true), ("iffalse", false)];
        Self {
            input,
            counters: TexCounters::default(),
            in_math: false,
            unread: Vec::new(),
            meanings: truth.map(|(name, value)| (name.into(), Meaning::Conditional(value))).into(),
            hidden: Vec::new(),
            depth: 0,
            is_global: false,
            expanded: 0,
            stored: 0,
            ahead: Vec::new(),
        }
    }

    pub fn note(&mut self, at: Place, reason: String) {
        if self.unread.len() < MAX_NOTES && self.unread.last().is_none_or(|(last, _)| *last != at) {
            self.unread.push((at, reason));
        }
    }

    fn give_up(&mut self, at: Place) {
        self.input.forget_waiting();
        self.note(at, "a macro here expands without end, or to too much".to_owned());
        self.ahead.push(TexToken { tex: Tex::Command("unexpanded".into()), at });
    }

    fn end_group(&mut self) {
        while let Some((_, name, old)) = self.hidden.pop_if(|(depth, ..)| *depth >= self.depth) {
            match old {
                Some(old) => self.meanings.insert(name, old),
                None => self.meanings.remove(&name),
            };
        }
        self.depth = self.depth.saturating_sub(1);
    }

    pub fn define(&mut self, name: &str, meaning: Meaning) {
        let is_global = std::mem::take(&mut self.is_global) || self.depth == 0;
        let size = if let Meaning::Macro(found) = &meaning { found.size() } else { 0 };
        if listed(KNOWN, name) || self.stored > MAX_HELD {
            return;
        }
        self.stored += size + 4;
        let old = self.meanings.insert(name.into(), meaning);
        if !is_global {
            self.hidden.push((self.depth, name.into(), old));
        }
    }

    pub fn define_macro(&mut self, name: &str, definition: Macro) {
        self.define(name, Meaning::Macro(Rc::new(definition)));
    }

    pub fn name(&mut self) -> String {
        self.input.take_char('*');
        self.input.text_argument().trim_start_matches('\\').to_owned()
    }

    fn insert(&mut self, text: &str, at: Place) {
        self.input.put_all_back(text.chars().map(|c| TexToken { tex: Tex::Char(c), at }).collect());
    }

    fn call(&mut self, found: &Macro, at: Place) {
        let most = MAX_EXPANDED.saturating_sub(self.expanded).min(MAX_HELD);
        match found.call(&mut self.input, at, most).filter(|_| most > 0) {
            Some(tokens) => {
                self.expanded += tokens.len() + 1;
                self.input.put_all_back(tokens);
            }
            None => {
                self.expanded += MAX_SILENT;
                self.give_up(at);
            }
        }
    }

    /// Carries out a command of TeX's own or of the author's. False if it is for the document to read.
    pub fn obey(&mut self, name: &str, at: Place) -> bool {
        match self.meanings.get(name).cloned() {
            Some(Meaning::Macro(found)) => self.call(&found, at),
            Some(Meaning::Conditional(value)) => self.branch(value),
            Some(Meaning::Switch(name, value)) => self.define(&name, Meaning::Conditional(value)),
            None => {
                return self.definition(name, at)
                    || self.conditional(name)
                    || self.counter(name, at)
                    || self.structure(name, at);
            }
        }
        true
    }

    fn counter(&mut self, command: &str, at: Place) -> bool {
        match command {
            "newcounter" => {
                let name = self.name();
                self.counters.set(&name, 0);
                self.input.option();
            }
            "setcounter" | "addtocounter" => {
                let (name, value) = (self.name(), self.input.text_argument().parse().unwrap_or(0i64));
                let old = if command == "setcounter" { 0 } else { self.counters.value(&name) };
                self.counters.set(&name, old.saturating_add(value));
            }
            "stepcounter" | "refstepcounter" => {
                let name = self.name();
                self.counters.step(&name);
            }
            "numberwithin" | "counterwithin" => {
                let (name, outer) = (self.name(), self.name());
                self.counters.number_within(&name, &outer);
            }
            "arabic" | "value" => {
                let name = self.name();
                self.insert(&self.counters.value(&name).to_string(), at);
            }
            _ => match command.strip_prefix("the").filter(|name| self.counters.exists(name)) {
                Some(name) => self.insert(&self.counters.printed(name), at),
                None => return false,
            },
        }
        true
    }

    /// Groups, environments and files.
    fn structure(&mut self, command: &str, at: Place) -> bool {
        match command {
            "begingroup" | "bgroup" => self.depth += 1,
            "endgroup" | "egroup" => self.end_group(),
            "endinput" => self.input.close(),
            "begin" | "end" => self.environment(command, at),
            "input" | "include" | "subfile" | "import" | "subimport" | "inputfrom" | "includefrom" => {
                let has_folder = command.ends_with("import") || command.ends_with("from");
                let folder = if has_folder { self.name() } else { String::new() };
                self.input.skip_spaces();
                let end = if self.input.take_char('{') { '}' } else { ' ' };
                let name = spelled(&self.input.until(&[Tex::Char(end)]));
                let has_ending =
                    name.rsplit_once('.').is_some_and(|(_, end)| listed("tex ltx sty bbl txt", end));
                let name = if has_ending { name } else { format!("{name}.tex") };
                if let Err(why) = self.input.include(&folder, &name) {
                    self.note(at, format!("the file {name:.80} was not read: {why}"));
                }
            }
            "usepackage" => {
                self.input.option();
                // Only a package that lies beside the paper is the author's own.
                for name in self.input.text_argument().rsplit(',').take(20) {
                    self.input.include("", &format!("{}.sty", name.trim())).ok();
                }
            }
            _ => return false,
        }
        true
    }

    fn environment(&mut self, command: &str, at: Place) {
        let name: Rc<str> = self.input.text_argument().into();
        let own = self.meanings.get(format!("{command}{{{name}}}").as_str()).cloned();
        if command == "begin" && listed(HIDDEN, name.trim_end_matches('*')) {
            return self.input.skip_past(&format!("\\end{{{name}}}"));
        }
        // The author's own environment is a group, whatever its name means elsewhere.
        let name = if own.is_some() { "own environment".into() } else { name };
        if command == "begin" {
            self.depth += 1;
            self.ahead.push(TexToken { tex: Tex::Begin(name), at });
        } else {
            self.input.put_back(TexToken { tex: Tex::End(name), at });
        }
        if let Some(Meaning::Macro(found)) = own {
            self.call(&found, at);
        }
    }
}
