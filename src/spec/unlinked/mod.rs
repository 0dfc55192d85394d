//! From the bytes of one file to all that it says by itself, before any other file is read.
//!
//! For `covers: 4/n` with `using: families`, the [`Unlinked`] spec has the whole claim, and the word
//! `families` with its place, for the loader to follow.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use num_rational::BigRational;

use super::decode::{decode, with_plain_spaces};
use super::diagnostic::{Diagnostic, InputError};
use super::document::Document;
use super::mistake::{Mistake, Parsed, Span};
use super::model::Spec;
use super::paths::beside;
use super::rewrite::drop_unused;
use super::size::MAX_FILE_BYTES;
use super::yaml::YamlScalar;
use super::yaml_faults::likely_cause;
use crate::kernel::claim::{Claim, Statement};

mod declarations;
mod points;
mod reader;
mod statement;

use reader::ValueReader;

/// A path as the spec writes it, and where.
#[derive(Debug)]
pub struct Link {
    pub written: String,
    pub span: Span,
}

/// The path under `rows`. A column may name a `let`, so all are kept until the header is read.
#[derive(Debug)]
pub struct RowsLink {
    pub link: Link,
    /// With every definition.
    pub claim: Claim,
    /// The limit that each definition is past, if any.
    pub over_limits: Vec<Option<Mistake>>,
}

#[derive(Debug)]
pub struct Links {
    pub using: Vec<Link>,
    pub lemmas: Vec<Link>,
    pub correction: Option<Link>,
    pub rows: Option<RowsLink>,
    /// The `r` of the claim, if it is a constant.
    pub numerator: Option<BigRational>,
}

pub struct Unlinked {
    /// Without what `links` names.
    pub spec: Arc<Spec>,
    pub links: Links,
    /// The same for all paths of one file.
    pub identity: PathBuf,
    text: String,
}

impl Unlinked {
    pub fn new(path: &Path, identity: PathBuf, bytes: &[u8]) -> Result<Self, InputError> {
        if bytes.len() > MAX_FILE_BYTES {
            return Err(InputError::of_path(path, Mistake::FileTooLarge));
        }
        let text = decode(bytes).map_err(|(good, mistake)| {
            InputError::in_text(path, &format!("{good}\u{fffd}"), mistake.at(good.len()..good.len()))
        })?;
        let text = with_plain_spaces(&text);
        let (spec, links) = read(path, &text).map_err(|fault| InputError::in_text(path, &text, fault))?;
        Ok(Self { spec: Arc::new(spec), links, identity, text })
    }

    pub fn error_at(&self, link: &Link, mistake: Mistake) -> InputError {
        InputError::in_text(&self.spec.path, &self.text, mistake.at(link.span.clone()))
    }
}

fn read(path: &Path, text: &str) -> Parsed<(Spec, Links)> {
    let document = Document::read(text).map_err(|fault| likely_cause(text, fault))?;
    let mut reader = ValueReader::new();
    let variables = declarations::variables(&document, &mut reader)?;
    let definitions = declarations::definitions(&document, &mut reader)?;
    let given = statement::conditions(&document, "given", &reader)?;
    let mut claim =
        Claim { variables, definitions, given, statement: statement::statement(&document, &reader)? };
    let r = claim.covering().map(|covering| &covering.r).or(claim.decomposition().map(|d| &d.r));
    let numerator = r.and_then(|r| reader.scope.value_if_constant(r));
    let text_of = |scalar: &YamlScalar| scalar.text.trim().to_owned();
    let link =
        |scalar: &YamlScalar| Link { written: text_of(scalar), span: scalar.locate(0..scalar.text.len()) };
    let rows = document.one("rows").map(|value| RowsLink {
        link: link(value),
        claim: claim.clone(),
        over_limits: reader.scope.defined.iter().map(|defined| defined.over_limit.clone()).collect(),
    });
    drop_unused(&mut claim, &[]);
    let except = points::except(&document, &claim, &reader)?;
    if let Statement::Covers(covering) = &mut claim.statement {
        covering.except = except;
    }
    let (one, all) =
        (|key| document.one(key).map(text_of), |key| document.items(key).iter().map(text_of).collect());
    let spec = Spec {
        path: path.to_owned(),
        title: one("title"),
        source: one("source"),
        printed: one("printed"),
        digest: one("digest"),
        omits: all("omits"),
        note: one("note"),
        guessed: all("guessed"),
        example: points::example(&document, &claim, &reader)?,
        sweep: points::sweep(&document, &claim, &reader)?,
        state: one("state").map(|folder| beside(path, folder)),
        claim,
        erratum: statement::choice(
            &document,
            "expect",
            &[("refuted", true)],
            "`refuted`, or leave the key out",
        )?,
        rows: None,
        using: Vec::new(),
        lemmas: Vec::new(),
        correction: None,
        warnings: reader.warnings().into_iter().map(|fault| Diagnostic::in_text(path, text, fault)).collect(),
    };
    let links = |key| document.items(key).iter().map(link).collect();
    let correction = document.one("correction").map(link);
    Ok((spec, Links { using: links("using"), lemmas: links("lemmas"), correction, rows, numerator }))
}
