//! The table of keys as a JSON Schema, with which an editor completes `decomp` and explains it.

use serde_json::{Map, Value, json};

use super::functions::function_names;
use super::keys::{KEYS, Key, ValueKind};

pub fn schema() -> Value {
    let properties: Map<String, Value> =
        KEYS.iter().map(|key| (key.name.to_owned(), property(key))).collect();
    let any_of = |keys: &[&str]| json!({"anyOf": keys.iter().map(|key| json!({"required": [key]})).collect::<Value>()});
    let needs = KEYS.iter().filter(|key| !key.needs.is_empty()).map(|key| match key.needs {
        [only] => (key.name.to_owned(), json!([only])),
        several => (key.name.to_owned(), any_of(several)),
    });
    json!({
        "$schema": "http://json-schema.org/draft-07/schema#",
        "title": "esc-verify spec",
        "description": "One claim about unit fractions.",
        "type": "object",
        "properties": properties,
        "additionalProperties": false,
        "dependencies": needs.collect::<Map<String, Value>>(),
        "allOf": [
            any_of(&["covers", "decomposition", "show", "omits"]),
            {"not": {"allOf": [any_of(&["covers"]), any_of(&["decomposition", "show"])]}},
        ],
    })
}

fn property(key: &Key) -> Value {
    // An editor's YAML gives `5` or `y` a type of its own, where the loader reads text.
    let scalar = json!({"type": ["string", "number", "boolean"]});
    let mut property = match (key.name, key.kind) {
        ("expect", _) => json!({"enum": ["refuted"]}),
        (_, ValueKind::Text) => scalar,
        (_, ValueKind::TextOrList) => json!({"anyOf": [scalar, {"type": "array", "items": scalar}]}),
        (_, ValueKind::Mapping) => json!({"type": "object", "additionalProperties": scalar}),
        (_, ValueKind::Boolean) => json!({"type": "boolean"}),
    };
    property["description"] = key.meaning.replace("{functions}", &function_names()).into();
    property
}
