//! What each of LaTeX's commands shows in mathematics.

use super::{Part, Reader, is_digit, word};
use crate::import::tokens::{Cursor, Tex, Token, begun, spelled};
use crate::spec::spelling;
use crate::spec::token::{Bracket, Kind};

/// Commands that show their argument, and change only its looks.
const TRANSPARENT: &str = "underline boxed mathbf boldsymbol bm mathit mathbb mathcal mathsf mathnormal ensuremath \
                           lefteqn shoveleft shoveright smash fbox pmb mathop mathbin mathrel Bbb";
const SILENT: &str = "nonumber notag qedhere qed checkmark square blacksquare Box allowbreak limits nolimits \
                      mathstrut strut scriptstyle bf it sf middle hline hfill xspace relax protect displaybreak \
                      allowdisplaybreaks enspace thinspace small footnotesize medskip smallskip MoveEqLeft";
/// Commands that show nothing of their first argument.
const HIDING: &str =
    "color textcolor colorbox phantom vphantom hphantom vspace stackrel overset underset eqref ref cite";
const CONNECTIVES: &str = "Rightarrow Longrightarrow Leftrightarrow Longleftrightarrow iff implies forall exists \
                           land wedge therefore colon";

fn listed(list: &str, name: &str) -> bool {
    list.split(' ').any(|known| known == name)
}

impl Reader {
    pub(super) fn command(&mut self, name: &str, cursor: &mut Cursor) {
        match name {
            "frac" | "dfrac" | "tfrac" | "cfrac" | "nicefrac" | "sfrac" => {
                self.push(Part::Fraction(self.inner(cursor.argument()), self.inner(cursor.argument())));
            }
            "pmod" | "pod" => {
                cursor.skip_spaces();
                let modulus = if cursor.0.first().is_some_and(is_digit) {
                    cursor.take_while(is_digit)
                } else {
                    cursor.argument()
                };
                self.sign("\\mod");
                self.push(Part::Bracket(Bracket::Round, self.inner(modulus)));
            }
            "bar" | "overline" | "tilde" | "widetilde" | "hat" | "widehat" => {
                self.all(cursor.argument());
                self.subscript(name.trim_start_matches("wide"));
            }
            "underbrace" | "overbrace" => {
                self.all(cursor.argument());
                cursor.skip_spaces();
                (cursor.take('_') || cursor.take('^')).then(|| cursor.argument());
            }
            "label" | "tag" | "eqno" => {
                cursor.take('*');
                let label = if name == "eqno" { std::mem::take(&mut cursor.0) } else { cursor.argument() };
                self.push(Part::Label(format!("{:.80}", spelled(label))));
            }
            "\\" | "cr" => {
                let mut ahead = *cursor;
                let is_length = |text: &str| {
                    ["pt", "ex", "em", "mm", "cm", "jot", "skip"].iter().any(|unit| text.ends_with(unit))
                };
                if ahead.option().is_some_and(|option| is_length(&spelled(option))) {
                    *cursor = ahead;
                }
                self.push(Part::Row);
            }
            "left" | "right" => drop(cursor.take('.')),
            "hspace" => {
                cursor.take('*');
                cursor.argument();
                self.push(Part::Gap);
            }
            "quad" | "qquad" => self.push(Part::Gap),
            "coloneqq" | "triangleq" => self.sign("="),
            "lbrace" | "rbrace" => self.sign(if name == "lbrace" { "\\{" } else { "\\}" }),
            "intertext" | "textit" | "textbf" | "textnormal" | "hbox" | "emph" => {
                self.prose(cursor.argument())
            }
            _ => self.other_command(name, cursor),
        }
    }

    fn other_command(&mut self, name: &str, cursor: &mut Cursor) {
        if let Some(environment) = begun(name) {
            self.environment(environment, cursor);
        } else if let Some(letter) = spelling::greek(name) {
            self.push(Part::Name(letter.to_string()));
        } else if spelling::is_upright(name) {
            self.upright(cursor);
        } else if listed(TRANSPARENT, name) {
            self.all(cursor.argument());
        } else if listed(HIDING, name) {
            cursor.argument();
        } else if listed(CONNECTIVES, name) {
            self.push(Part::Break);
        } else if !listed(SILENT, name) && !spelling::is_layout(name) {
            self.sign(&format!("\\{name}"));
        }
    }

    fn environment(&mut self, name: &str, cursor: &mut Cursor) {
        cursor.option();
        if matches!(name, "array" | "alignedat") {
            cursor.argument();
        }
        let (begin, end) = (format!("begin{{{name}}}"), format!("end{{{name}}}"));
        let inner =
            cursor.until(|token| token.command() == Some(&begin), |token| token.command() == Some(&end));
        let braced = self.atoms.pop_if(|last| last.is(&Kind::Open(Bracket::Curly))).is_some();
        if braced || name.ends_with("cases") {
            self.push(Part::Cases(self.inner(inner)))
        } else {
            self.all(inner)
        }
    }

    /// Upright letters are prose, unless they name a function such as `lcm(a, b)`.
    fn upright(&mut self, cursor: &mut Cursor) {
        let inner = cursor.argument();
        let word = inner.len() > 1 && inner.iter().all(|token| matches!(token.tex, Tex::Char('a'..='z')));
        match spelled(inner) {
            name if word && name == "gcd" => self.all(inner),
            name if word && name != "mod" && cursor.0.first().is_some_and(|next| next.is('(')) => {
                self.push(Part::Unknown(name))
            }
            _ => self.prose(inner),
        }
    }

    pub(super) fn prose(&mut self, tokens: &[Token]) {
        let text = spelled(tokens);
        let mut words = text.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
        if words.next() == Some("mod") && words.all(|word| word.len() == 1) {
            return self.all(tokens);
        }
        let mut cursor = Cursor(tokens);
        while let Some(token) = cursor.next() {
            match token.tex {
                Tex::Char('$') => self.all(cursor.until(|_| false, |token| token.is('$'))),
                Tex::Command(ref name) if &**name == "(" => {
                    self.all(cursor.until(|_| false, |token| token.command() == Some(")")))
                }
                Tex::Char(first) if first.is_alphanumeric() => {
                    self.push(Part::Word(word(first, &mut cursor).to_lowercase()))
                }
                Tex::Char(',' | ';' | '.') => self.push(Part::Gap),
                _ => {}
            }
        }
    }
}
