//! What each of LaTeX's commands shows in mathematics.

use super::{FRACTIONS, Part, Reader};
use crate::import::loose::is_digit;
use crate::import::tokens::{Cursor, Tex, begun, listed, spelled};
use crate::spec::spelling;
use crate::spec::token::{Bracket, Kind};

/// Commands that show their argument, and change only its looks.
const TRANSPARENT: &str = "underline boxed mathbf boldsymbol bm mathit mathbb mathcal mathsf mathnormal \
                           ensuremath lefteqn shoveleft shoveright smash fbox pmb mathop mathbin mathrel \
                           Bbb eqalign eqalignno leqalignno displaylines mathord mathpunct mathtt mathclap \
                           uline Aboxed num numprint";
const SILENT: &str = "nonumber notag qedhere qed checkmark square blacksquare Box allowbreak limits \
                      nolimits mathstrut strut scriptstyle bf it sf middle hline hfill xspace relax protect \
                      displaybreak allowdisplaybreaks enspace thinspace small footnotesize medskip \
                      smallskip MoveEqLeft tiny scriptsize normalsize large Large LARGE huge Huge boldmath \
                      cal noindent nobreak medspace thickspace negthinspace hfil centering bigskip mleft \
                      mright IEEEnonumber IEEEyesnumber IEEEyessubnumber IEEEnosubnumber donumber \
                      numberthis footnotemark";
/// Commands that show nothing of their first argument.
const HIDING: &str = "color textcolor colorbox phantom vphantom hphantom vspace stackrel overset underset \
                      eqref ref cite footnote scalebox raisebox noalign mspace mathcolor stepcounter \
                      refstepcounter index raisetag marginpar todo cref Cref autoref citep citet";
const IMPLICATIONS: &str = "Rightarrow Longrightarrow implies therefore";
const CONNECTIVES: &str = "Leftrightarrow Longleftrightarrow iff forall exists land wedge colon to \
                           rightarrow longrightarrow mapsto longmapsto Leftarrow Longleftarrow \
                           leftrightarrow longleftrightarrow impliedby leadsto because approx simeq #";

impl Reader {
    pub(super) fn command(&mut self, name: &str, cursor: &mut Cursor) {
        match name {
            _ if FRACTIONS.contains(&name) => {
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
            "label" | "tag" | "eqno" | "leqno" => {
                cursor.take('*');
                let label =
                    if name.ends_with("eqno") { std::mem::take(&mut cursor.0) } else { cursor.argument() };
                self.push(Part::Label(format!("{:.80}", spelled(label))));
            }
            "\\" | "cr" | "newline" => {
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
            "kern" | "mkern" | "hskip" | "mskip" => {
                cursor.take_while(|token| matches!(token.tex, Tex::Char('0'..='9' | '.' | '-' | ' ')));
                cursor.0 = cursor.0.get(2..).unwrap_or_default();
            }
            "resizebox" | "addtocounter" | "setcounter" | "rule" => {
                let _ = (cursor.option(), cursor.argument(), cursor.argument());
            }
            "pagebreak" | "nopagebreak" => drop(cursor.option()),
            "splitfrac" | "splitdfrac" => (0..2).for_each(|_| self.all(cursor.argument())),
            "stackrel" | "overset" if spelled({ *cursor }.argument()).contains('?') => {
                cursor.argument();
                self.push(Part::Unknown("?".to_owned()));
            }
            "bullet" | "centerdot" | "cdotp" => self.sign("*"),
            "lbrack" => self.sign("["),
            "rbrack" => self.sign("]"),
            "lparen" => self.sign("("),
            "rparen" => self.sign(")"),
            "slash" => self.sign("/"),
            "lcm" => self.push(Part::Unknown(name.to_owned())),
            "_" if !cursor.take_while(|token| token.command() == Some("_")).is_empty() => {
                self.push(Part::Break)
            }
            "_" => self.character('_', cursor),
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
            cursor.option();
            cursor.argument();
        } else if listed(IMPLICATIONS, name) {
            self.push(Part::Word("implies".to_owned()));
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
}
