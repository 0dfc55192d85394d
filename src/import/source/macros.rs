//! Macros: how they are defined, and what a call of one stands for.
//!
//! After `\def\uf#1/#2;{\frac{#1}{#2}}`, the call `\uf4/n;` stands for `\frac{4}{n}`.

use super::token::{Place, Stream, Tex, TexToken, spelled};

/// What xparse passes for an optional argument that is absent, and for a star that is.
pub const ABSENT: &str = "NoValue";

#[derive(Clone, Debug, PartialEq)]
enum Parameter {
    Plain,
    Optional(Vec<Tex>),
    Until(Vec<Tex>),
    /// A character that may stand there, such as a star.
    Flag(char),
    Between(char, char),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Macro {
    /// What must follow the name before the first argument.
    prefix: Vec<Tex>,
    parameters: Vec<Parameter>,
    pub body: Vec<Tex>,
}

fn bare(tokens: Vec<TexToken>) -> Vec<Tex> {
    tokens.into_iter().map(|token| token.tex).collect()
}

impl Macro {
    pub fn constant(body: Vec<TexToken>) -> Self {
        Self { body: bare(body), ..Self::default() }
    }

    pub fn takes_arguments(&self) -> bool {
        !self.parameters.is_empty()
    }

    pub fn size(&self) -> usize {
        let of = |parameter: &Parameter| match parameter {
            Parameter::Optional(tokens) | Parameter::Until(tokens) => tokens.len() + 1,
            _ => 1,
        };
        self.prefix.len() + self.body.len() + self.parameters.iter().map(of).sum::<usize>()
    }

    /// `[2][default]{body}`, as after `\newcommand{\name}`.
    pub fn latex(input: &mut impl Stream) -> Self {
        let count = input.option().and_then(|count| spelled(&count).parse().ok()).unwrap_or(0usize);
        let mut parameters = vec![Parameter::Plain; count.min(9)];
        if let (Some(default), Some(first)) = (input.option(), parameters.first_mut()) {
            *first = Parameter::Optional(bare(default));
        }
        Self { prefix: Vec::new(), parameters, body: bare(input.argument()) }
    }

    /// `#1/#2;{body}`, as after `\def\name`.
    pub fn tex(input: &mut impl Stream) -> Self {
        let pattern = bare(input.until(&[Tex::Char('{')]));
        let mut parts = pattern.split(|tex| *tex == Tex::Char('#'));
        let prefix = parts.next().unwrap_or_default().to_vec();
        let parameter = |part: &[Tex]| match part {
            [_, end @ ..] if !end.is_empty() => Parameter::Until(end.to_vec()),
            _ => Parameter::Plain,
        };
        let parameters = parts.take(9).map(parameter).collect();
        Self { prefix, parameters, body: bare(input.until(&[Tex::Char('}')])) }
    }

    /// `{O{1} m}{body}`, as after `\NewDocumentCommand{\name}`.
    pub fn xparse(input: &mut impl Stream) -> Self {
        let (signature, mut parameters) = (input.text_argument(), Vec::new());
        let mut letters = signature.chars();
        let default = |letters: &mut std::str::Chars| {
            letters.by_ref().skip(1).take_while(|c| *c != '}').map(Tex::Char).collect::<Vec<_>>()
        };
        while let Some(letter) = letters.next().filter(|_| parameters.len() < 9) {
            parameters.push(match letter {
                'm' => Parameter::Plain,
                'o' => Parameter::Optional(vec![Tex::Command(ABSENT.into())]),
                'O' => Parameter::Optional(default(&mut letters)),
                's' => Parameter::Flag('*'),
                't' => Parameter::Flag(letters.next().unwrap_or('*')),
                'r' | 'd' => Parameter::Between(letters.next().unwrap_or('('), letters.next().unwrap_or(')')),
                _ => continue,
            });
        }
        Self { prefix: Vec::new(), parameters, body: bare(input.argument()) }
    }

    /// `{(}{)}`, as after `\DeclarePairedDelimiter{\name}`.
    pub fn paired(input: &mut impl Stream) -> Self {
        let body = [bare(input.argument()), vec![Tex::Char('#'), Tex::Char('3')], bare(input.argument())];
        let parameters = vec![Parameter::Flag('*'), Parameter::Optional(Vec::new()), Parameter::Plain];
        Self { prefix: Vec::new(), parameters, body: body.concat() }
    }

    /// Takes the arguments from the input. Nothing, if the result has more than `most` tokens.
    pub fn call(&self, input: &mut impl Stream, at: Place, most: usize) -> Option<Vec<TexToken>> {
        let here = |tex: &Tex| TexToken { tex: tex.clone(), at };
        for tex in &self.prefix {
            input.take_if(|token| token.tex == *tex);
        }
        let absent = || vec![here(&Tex::Command(ABSENT.into()))];
        let arguments = self.parameters.iter().map(|parameter| match parameter {
            Parameter::Plain => input.argument(),
            Parameter::Optional(default) => {
                input.option().unwrap_or_else(|| default.iter().map(here).collect())
            }
            Parameter::Until(end) => input.until(end),
            Parameter::Flag(flag) if input.take_char(*flag) => vec![here(&Tex::Char(*flag))],
            Parameter::Between(open, close) if input.take_char(*open) => input.until(&[Tex::Char(*close)]),
            Parameter::Flag(_) | Parameter::Between(..) => absent(),
        });
        let arguments: Vec<_> = arguments.collect();
        let (mut result, mut body) = (Vec::new(), self.body.as_slice());
        while let Some(tex) = body.split_off_first() {
            match (tex, body.first()) {
                (Tex::Char('#'), Some(Tex::Char(next @ ('1'..='9' | '#')))) => {
                    body = &body[1..];
                    match next.to_digit(10) {
                        Some(number) => result.extend_from_slice(arguments.get(number as usize - 1)?),
                        None => result.push(here(tex)),
                    }
                }
                _ => result.push(here(tex)),
            }
            if result.len() > most {
                return None;
            }
        }
        Some(result)
    }
}
