//! The report for scripts. Every mathematical integer is a decimal string.
//!
//! The counterexample `x = 7` is `{"x": "7"}`.

use serde_json::{Map, Value, json};

use super::words::{
    guesses, kind_name, reason, repairs, row_mark, statement_of, unabridged_claim, used_lemmas,
};
use crate::kernel::claim::Claim;
use crate::report::math::PrintScope;
use crate::report::model::Text;
use crate::spec::{InputError, Spec, Warning, warnings};
use crate::text::decimals;
use crate::verify::{Counterexample, Detail, Finding, Outcome, RowKind, Status, Verdict};

pub fn json(outcomes: &[Outcome], errors: &[InputError]) -> Value {
    json!({
        "specs": outcomes.iter().map(spec).collect::<Value>(),
        "errors": errors.iter().map(InputError::to_json).collect::<Value>(),
        "warnings": warnings(outcomes.iter().map(|o| &o.spec)).iter().map(Warning::to_json).collect::<Value>(),
    })
}

fn spec(outcome: &Outcome) -> Value {
    let (spec, scope) = (&outcome.spec, PrintScope::of(&outcome.spec.claim));
    let mut object = json!({"path": spec.path.to_string_lossy()});
    object["verdict"] = json!(match outcome.verdict {
        Verdict::Proved(_) | Verdict::ProvedRows(_) => "proved",
        Verdict::Checked { .. } => "checked",
        Verdict::Refuted(_) => "refuted",
        Verdict::Undecided(_) => "undecided",
    });
    object["expected"] = json!(outcome.is_expected());
    object["claim"] = json!(unabridged_claim(spec));
    if let Some(title) = &spec.title {
        object["title"] = json!(title);
    }
    match &outcome.verdict {
        Verdict::Proved(_) | Verdict::ProvedRows(_) => {
            object["unused"] = outcome.unused.iter().map(|place| place + 1).collect()
        }
        Verdict::Checked { bound, .. } => {
            object["bound"] = json!(bound.to_string());
            if let Some(folder) = outcome.recorded_in() {
                object["state"] = json!(folder.to_string_lossy());
            }
        }
        Verdict::Refuted(found) => {
            add_counterexample(&mut object, &spec.claim, found);
            add_open_classes(&mut object, outcome);
        }
        Verdict::Undecided(cause) => {
            object["reason"] = json!(reason(cause, &scope).plain());
            add_open_classes(&mut object, outcome);
        }
    }
    if let Some(covering) = spec.claim.covering().filter(|covering| !covering.except.is_empty()) {
        object["except"] = decimals(&covering.except);
    }
    if let Some(correction) = &spec.correction {
        object["correction"] = json!(correction.to_string_lossy());
    }
    let sentences = |lines: Vec<Text>| lines.iter().map(Text::plain).collect();
    let path = |spec: &Spec| spec.path.to_string_lossy().into_owned();
    let lists: [(&str, Vec<String>); 5] = [
        ("omits", spec.omits.clone()),
        ("guessed", sentences(guesses(spec))),
        ("repairs", sentences(repairs(outcome, &scope))),
        ("lemmas", used_lemmas(outcome).into_iter().map(path).collect()),
        ("unproved_lemmas", outcome.unproved_lemmas.iter().map(|lemma| path(lemma)).collect()),
    ];
    for (key, list) in lists.into_iter().filter(|(_, list)| !list.is_empty()) {
        object[key] = json!(list);
    }
    object["obligations"] = outcome.findings.iter().map(|f| obligation(&spec.claim, &scope, f)).collect();
    add_rows(&mut object, outcome);
    object
}

fn add_rows(object: &mut Value, outcome: &Outcome) {
    let (Some(rows), Some(found)) = (&outcome.spec.rows, &outcome.rows) else { return };
    let row = |&(line, verdict)| json!({"line": line, "verdict": row_mark(verdict).word()});
    object["rows"] = found.not_proved.iter().map(row).collect();
    // A counterexample has the variables of `for`, and not those that stand for the cells of `let` names.
    let variables = &outcome.spec.claim.variables;
    let without_cells = |object: &mut Value| {
        if let Some(Value::Object(point)) = object.get_mut("counterexample") {
            variables
                .iter()
                .rev()
                .take(rows.agreements.len())
                .for_each(|cell| drop(point.shift_remove(&cell.name)));
        }
    };
    without_cells(object);
    object["obligations"].as_array_mut().into_iter().flatten().for_each(without_cells);
}

fn obligation(claim: &Claim, scope: &PrintScope, finding: &Finding) -> Value {
    let mut object = json!({
        "kind": kind_name(finding.obligation.kind),
        "statement": statement_of(&finding.obligation, claim, scope).plain(),
    });
    match &finding.status {
        Status::Proved => object["verdict"] = json!("proved"),
        Status::Checked => object["verdict"] = json!("checked"),
        Status::Refuted(found) => {
            object["verdict"] = json!("refuted");
            add_counterexample(&mut object, claim, found);
            if let Detail::HoldsOn { variable, modulus, residues } = &found.detail {
                object["holds_on"] = json!({
                    "variable": claim.variables[*variable].name,
                    "modulus": modulus.to_string(),
                    "residues": decimals(residues),
                });
            }
        }
        Status::Undecided(cause) => {
            object["verdict"] = json!("undecided");
            object["reason"] = json!(reason(cause, scope).plain());
        }
    }
    object
}

fn add_counterexample(object: &mut Value, claim: &Claim, found: &Counterexample) {
    let values = claim.variables.iter().zip(&found.point);
    let point = values.map(|(variable, value)| (variable.name.clone(), json!(value.to_string())));
    object["counterexample"] = Value::Object(Map::from_iter(point));
    if found.may_not_be_nearest {
        object["may_not_be_nearest"] = json!(true);
    }
}

fn add_open_classes(object: &mut Value, outcome: &Outcome) {
    if let Some(table) = outcome.table.as_ref().filter(|table| !table.truncated) {
        let open = table.rows.iter().filter(|row| matches!(row.kind, RowKind::Open));
        object["open"] = open
            .map(|row| json!({"residue": row.class.residue.to_string(), "modulus": row.class.modulus.to_string()}))
            .collect();
    }
}
