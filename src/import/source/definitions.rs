//! The commands that give a name its meaning: `\newcommand`, `\def`, `\let`, `\newif`.

use super::expand::{Expander, MAX_SILENT, Meaning};
use super::input::Input;
use super::macros::Macro;
use super::token::{Place, Stream, Tex, TexToken, spelled};
use std::rc::Rc;

impl<'a> Expander<'a> {
    pub fn definition(&mut self, command: &str, at: Place) -> bool {
        let read: fn(&mut Input<'a>) -> Macro = match command {
            "newcommand" | "renewcommand" | "providecommand" | "DeclareRobustCommand" => Macro::latex,
            "newenvironment" | "renewenvironment" => Macro::latex,
            "def" | "gdef" | "edef" | "xdef" => Macro::tex,
            "DeclarePairedDelimiter" => Macro::paired,
            _ if command.ends_with("DocumentCommand") || command.ends_with("DocumentEnvironment") => {
                Macro::xparse
            }
            "DeclareMathOperator" => |input| Macro::constant(input.argument()),
            _ => return self.assignment(command, at),
        };
        let name = self.name();
        let mut definition = read(&mut self.input);
        self.is_global |= matches!(command, "gdef" | "xdef");
        if command == "DeclareMathOperator" {
            definition.body.splice(..0, [Tex::Command("operatorname".into()), Tex::Char('{')]);
            definition.body.push(Tex::Char('}'));
        } else if matches!(command, "edef" | "xdef") {
            let value = |tex: &Tex| match tex {
                Tex::Command(name) => match self.meanings.get(name) {
                    Some(Meaning::Macro(found)) if !found.takes_arguments() => found.body.clone(),
                    _ => vec![tex.clone()],
                },
                _ => vec![tex.clone()],
            };
            definition.body = definition.body.iter().flat_map(value).take(MAX_SILENT).collect();
        }
        if command.ends_with("nvironment") {
            let end = Macro::constant(self.input.argument());
            self.define_macro(&format!("begin{{{name}}}"), definition);
            self.define_macro(&format!("end{{{name}}}"), end);
        } else if !(command[1..].starts_with("rovide") && self.meanings.contains_key(name.as_str())) {
            self.define_macro(&name, definition);
        }
        true
    }

    pub fn assignment(&mut self, command: &str, at: Place) -> bool {
        match command {
            "global" => self.is_global = true,
            "let" => {
                let name = self.name();
                self.input.take_char('=');
                let value = self.input.argument();
                let known =
                    value.first().and_then(TexToken::command).and_then(|name| self.meanings.get(name));
                let meaning = known.cloned().unwrap_or(Meaning::Macro(Rc::new(Macro::constant(value))));
                self.define(&name, meaning);
            }
            "newif" => {
                let name: Rc<str> = self.name().into();
                self.define(&name, Meaning::Conditional(false));
                for value in [true, false] {
                    let switch = format!("{}{value}", name.trim_start_matches("if"));
                    self.define(&switch, Meaning::Switch(name.clone(), value));
                }
            }
            "newtoggle" | "newbool" | "newboolean" | "toggletrue" | "togglefalse" | "booltrue"
            | "boolfalse" => {
                let name = self.name();
                self.define(&format!("if{name}"), Meaning::Conditional(command.ends_with("true")));
            }
            "settoggle" | "setbool" | "setboolean" => {
                let (name, value) = (self.name(), self.name());
                self.define(&format!("if{name}"), Meaning::Conditional(value == "true"));
            }
            "csname" => {
                let name = spelled(&self.input.until(&[Tex::Command("endcsname".into())]));
                self.input.put_back(TexToken { tex: Tex::Command(name.into()), at });
            }
            "expandafter" => {
                let first = self.input.take();
                let is_expandable = |name: &str| name == "csname" || self.meanings.contains_key(name);
                if let Some(next) = self.input.take_if(|next| next.command().is_some_and(is_expandable)) {
                    self.obey(next.command().unwrap_or_default(), at);
                }
                self.input.put_all_back(Vec::from_iter(first));
            }
            _ => return false,
        }
        true
    }
}
