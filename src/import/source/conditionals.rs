//! TeX's conditionals: `\ifnum1<2 a\else b\fi` leaves `a`.

use super::expand::{Expander, Meaning};
use super::macros::ABSENT;
use super::token::{Stream, Tex, TexToken, listed, spelled};

impl<'a> Expander<'a> {
    pub fn conditional(&mut self, command: &str) -> bool {
        let value = match command {
            "fi" => true,
            "else" => false,
            "ifmmode" => self.in_math,
            "ifdefined" => {
                let name = self.name();
                self.meanings.contains_key(name.as_str())
            }
            "ifx" => {
                let [first, second] = [self.input.take(), self.input.take()].map(|token| match token?.tex {
                    Tex::Command(name) => self.meanings.get(&name).cloned().map(Ok),
                    other => Some(Err(other)),
                });
                first == second
            }
            "ifnum" => {
                let (left, relation, right) = (self.integer(), self.input.take(), self.integer());
                let sign = ['<', '=', '>'][(left.cmp(&right) as i8 + 1) as usize];
                relation.is_some_and(|relation| relation.is(sign))
            }
            "IfValueTF" | "IfNoValueTF" | "IfBooleanTF" | "IfValueT" | "IfNoValueT" | "IfBooleanT" => {
                let is_absent = self.input.argument().first().and_then(TexToken::command) == Some(ABSENT);
                let first = self.input.argument();
                let second = if command.ends_with('F') { self.input.argument() } else { Vec::new() };
                self.input.put_all_back(if is_absent == command.contains("No") { first } else { second });
                true
            }
            "iftoggle" | "ifbool" | "ifthenelse" => {
                let test = self.input.argument();
                let name: String = test
                    .iter()
                    .filter_map(|token| if let Tex::Char(c) = token.tex { Some(c) } else { None })
                    .filter(|c| !"{} ".contains(*c))
                    .collect();
                let is_switch = test.iter().filter_map(TexToken::command).all(|name| name == "boolean");
                let Some(&Meaning::Conditional(value)) =
                    self.meanings.get(format!("if{name}").as_str()).filter(|_| is_switch)
                else {
                    return false;
                };
                let [first, second] = [self.input.argument(), self.input.argument()];
                self.input.put_all_back(if value { first } else { second });
                true
            }
            _ => return false,
        };
        self.branch(value);
        true
    }

    /// Digits, or a macro that stands for digits.
    pub fn integer(&mut self) -> i64 {
        self.input.skip_spaces();
        let is_macro =
            |token: &TexToken| token.command().is_some_and(|name| self.meanings.contains_key(name));
        if let Some(token) = self.input.take_if(is_macro) {
            self.obey(token.command().unwrap_or_default(), token.at);
        }
        let is_digit = |token: &TexToken| matches!(token.tex, Tex::Char('0'..='9' | '-'));
        let digits: Vec<TexToken> = std::iter::from_fn(|| self.input.take_if(is_digit)).take(18).collect();
        self.input.skip_spaces();
        spelled(&digits).parse().unwrap_or(0)
    }

    /// Passes over a false branch, up to its `\else` or `\fi`.
    pub fn branch(&mut self, value: bool) {
        let mut open = usize::from(!value);
        while open > 0 {
            let Some(token) = self.input.take() else { return };
            match token.command() {
                Some("fi") => open -= 1,
                Some("else") if open == 1 => open = 0,
                Some(name) => {
                    let is_conditional = matches!(self.meanings.get(name), Some(Meaning::Conditional(_)));
                    let primitive = "if ifx ifnum ifdim ifodd ifcase ifmmode ifdefined ifcsname ifpdf";
                    open += usize::from(is_conditional || listed(primitive, name));
                }
                None => {}
            }
        }
    }
}
