//! The TeX of a source's own formulas. It is a stranger's text, and goes into a document that pdflatex
//! obeys, so only plain mathematics passes: `\frac{4}{n} \ge 1` does, and `\input{x}` does not.

use math_core::{LatexToMathML, MathDisplay};

use super::symbol::is_greek_command;

/// A line may break after these.
const RELATIONS: &str = "= < > + le leq ge geq leqslant geqslant ne neq equiv mid nmid in notin iff implies \
    Rightarrow Leftrightarrow Longrightarrow Longleftrightarrow to quad qquad";
/// The other commands that take no argument, of LaTeX, amsmath and amssymb.
const SYMBOLS: &str = ", ; : ! { } | cdot times div pm mp ast ldots cdots dots infty ell gcd min max log ln exp \
    sum prod lfloor rfloor lceil rceil lvert rvert vert subset subseteq setminus cup cap emptyset varnothing \
    forall exists neg land lor wedge vee approx sim ll gg not bmod mapsto colon prime displaystyle";
/// The commands that take arguments in braces, and how many.
const WITH_ARGUMENTS: [(&str, usize); 2] = [
    ("frac dfrac tfrac binom", 2),
    ("pmod mod sqrt mathbb mathcal mathbf mathrm mathit overline bar tilde hat", 1),
];
const UPRIGHT: &str = "text textrm mbox operatorname";
const SIZES: &str = "left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr";
const DELIMITERS: &str = r"( ) [ ] | . \{ \} \| \lfloor \rfloor \lceil \rceil \lvert \rvert \vert";
const DEEPEST: usize = 12;

fn lists(list: &str, word: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// The formula in pieces between which a line may break, if it is known to typeset everywhere.
pub fn pieces(tex: &str) -> Option<Vec<String>> {
    let mut sanitizer = TexSanitizer { rest: tex.trim(), open: 0 };
    let mut pieces = vec![String::new()];
    while !sanitizer.rest.is_empty() {
        let item = sanitizer.scripted(0)?;
        pieces.last_mut()?.push_str(&item);
        if sanitizer.open == 0 && lists(RELATIONS, item.trim().trim_start_matches('\\')) {
            pieces.push(String::new());
        }
    }
    pieces.retain(|piece| !piece.is_empty());
    let typesets = |piece: &String| {
        LatexToMathML::default().convert_with_local_state(piece, MathDisplay::Inline).is_ok()
    };
    (!pieces.is_empty() && sanitizer.open == 0 && pieces.iter().all(typesets))
        .then(|| pieces.iter().map(|piece| piece.trim_end().to_owned()).collect())
}

/// Writes again what it reads, with every argument in braces.
struct TexSanitizer<'a> {
    rest: &'a str,
    /// How many `\left` await their `\right`.
    open: usize,
}

impl<'a> TexSanitizer<'a> {
    /// A character, or a command with its backslash.
    fn token(&mut self) -> Option<&'a str> {
        let name = self
            .rest
            .strip_prefix('\\')
            .map(|name| name.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(name.len()));
        let (token, rest) = self.rest.split_at_checked(name.map_or(1, |letters| 1 + letters.max(1)))?;
        self.rest = rest.trim_start();
        Some(token)
    }

    /// An item with at most one superscript and one subscript, since TeX stops at a second.
    fn scripted(&mut self, depth: usize) -> Option<String> {
        let (mut text, mut seen) = (self.item(depth)?, String::new());
        while let Some(script) = self.rest.chars().next().filter(|c| "^_'".contains(*c)) {
            self.token();
            let raised = if script == '_' { '_' } else { '^' };
            if seen.contains(raised) && !(script == '\'' && text.ends_with('\'')) {
                return None;
            }
            seen.push(raised);
            text +=
                &if script == '\'' { "'".to_owned() } else { format!("{script}{}", self.argument(depth)?) };
        }
        Some(text)
    }

    fn argument(&mut self, depth: usize) -> Option<String> {
        let (is_group, open) = (self.rest.starts_with('{'), self.open);
        let item = self.item(depth + 1).filter(|_| self.open == open)?;
        Some(if is_group { item } else { format!("{{{item}}}") })
    }

    fn item(&mut self, depth: usize) -> Option<String> {
        let token = self.token().filter(|_| depth < DEEPEST)?;
        let Some(name) = token.strip_prefix('\\') else {
            return match token {
                "{" => self.group(depth),
                "~" => Some(r"\;".to_owned()),
                _ => token
                    .chars()
                    .all(|c| c.is_ascii_alphanumeric() || "+-=<>()[]|,.;:!/*".contains(c))
                    .then(|| token.to_owned()),
            };
        };
        if let Some((_, count)) = WITH_ARGUMENTS.iter().find(|(names, _)| lists(names, name)) {
            return (0..*count).try_fold(token.to_owned(), |text, _| Some(text + &self.argument(depth)?));
        }
        if lists(UPRIGHT, name) {
            let (words, rest) = self.rest.strip_prefix('{')?.split_once('}')?;
            self.rest = rest.trim_start();
            let command = if name == "operatorname" { name } else { "text" };
            let is_plain = words.chars().all(|c| c.is_ascii_alphanumeric() || " ,.;:()-".contains(c));
            return is_plain.then(|| format!(r"\{command}{{{words}}}"));
        }
        if lists(SIZES, name) {
            self.open =
                (self.open + usize::from(name == "left")).checked_sub(usize::from(name == "right"))?;
            return self.token().filter(|next| lists(DELIMITERS, next)).map(|next| format!("{token}{next} "));
        }
        match name {
            " " => Some(r"\;".to_owned()),
            _ if lists(SYMBOLS, name) || is_greek_command(name) => Some(format!("{token} ")),
            _ => (name.len() > 1 && lists(RELATIONS, name)).then(|| format!(" {token} ")),
        }
    }

    /// After its opening brace. A `\left` must be closed in its own group.
    fn group(&mut self, depth: usize) -> Option<String> {
        let (mut text, outer) = ("{".to_owned(), std::mem::take(&mut self.open));
        while !self.rest.starts_with('}') {
            text += &self.scripted(depth + 1)?;
        }
        self.token();
        (std::mem::replace(&mut self.open, outer) == 0).then(|| text + "}")
    }
}

#[cfg(test)]
mod tests {
    use super::pieces;

    #[test]
    fn plain_mathematics_passes() {
        assert_eq!(pieces(r"\frac4n = x_1^2 + 1").unwrap(), [r"\frac{4}{n}=", "x_{1}^{2}+", "1"]);
        assert_eq!(pieces(r"\left(a + b\right) \text{ odd}").unwrap().len(), 1);
        assert!(pieces(r"n' \not\equiv 1 \pmod{\lambda}").is_some());
    }

    #[test]
    fn what_would_run_or_stop_tex_does_not() {
        let refused = [
            r"\input{x}",
            "x^a^b",
            "x^2'",
            r"\left( x",
            r"{\left(}\right)",
            "50%",
            "a & b",
            "^^5c",
            "{x",
            "x}",
        ];
        for tex in refused.into_iter().chain([r"\frac{1}", r"\text{a_b}", r"\text{\input}", "é", "\\", "`"])
        {
            assert_eq!(pieces(tex), None, "{tex}");
        }
    }
}
