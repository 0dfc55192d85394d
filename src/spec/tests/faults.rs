//! Bad input is named and placed. In these texts `@` marks where the caret belongs.

use super::*;
use crate::spec::parse_alone;

pub fn assert_faults(cases: &[(&str, &str)]) {
    let wrong = cases.iter().filter_map(|(marked, variant)| {
        let before = marked.split_once('@').unwrap().0;
        let place = (before.split('\n').count(), 1 + before.rsplit('\n').next().unwrap().chars().count());
        let error = error(&marked.replace('@', ""));
        let right =
            format!("{:?}", error.mistake).starts_with(variant) && (error.line, error.column) == place;
        (!right).then(|| format!("{marked:?}: wanted {variant}, got {:?}\n{}", error.mistake, error.render()))
    });
    assert_eq!(wrong.inspect(|case| println!("{case}")).count(), 0);
}

#[test]
fn in_formulas() {
    assert_faults(&[
        ("for: x >= 1\nshow: 1/@2x > 0", "ProductAfterDivision"),
        ("for: x, y >= 1\nshow: 1/@xy > 0", "ProductAfterDivision"),
        ("for: x >= 1\nshow: @x2 > 0", "Undeclared"),
        ("for: a, c, ab, bc >= 1\nshow: 1 + @abc > 0", "SplitsTwoWays"),
        ("for: x_a, b >= 1\nshow: @x_{ab} > 0", "Undeclared"),
        ("for: x, y >= 1\nlet:\n  a: @xy\n  xy: 2\nshow: a > 0", "DefinedLater"),
        ("for: e1 >= 1\nshow: @4e1 > 0", "NumberOrProduct"),
        ("show: 2^@(1/0) > 0", "NotInteger"),
        ("show: @1 000 > 0", "AdjacentNumbers"),
        ("show: @1.5e3 > 0", "Decimal"),
        ("show: 2²@^3 > 0", "Character"),
        ("show: 2 * (3 + 4@] > 0", "Mismatched"),
        ("show: 2 * 3@) > 0", "Unopened"),
        ("show: 2 > 1 +@", "Expected"),
        ("show: 2 @\\sqrt{2} > 0", "UnknownCommand"),
        ("let:\n  unused: 1 + @* 2\nshow: 1 > 0", "Expected"),
        ("show: @1 + 1", "NoRelation"),
        ("show: 3 @≡ 1", "NoModulus"),
        ("show: 3 = 1 = 5 @(mod 2)", "MisplacedModulus"),
        ("show: 3 @< 1 (mod 2)", "MisplacedModulus"),
        ("show: 3 > 1@, 2 > 1", "SeveralConditions"),
        ("decomposition: @1/2 + 1/2 = 1/1", "NotAFraction"),
    ]);
}

#[test]
fn inside_every_kind_of_scalar() {
    assert_faults(&[
        ("for: λ >= 1\nshow: λ +\n  λ +\n\n    @w > 0", "Undeclared"),
        ("show: >- # folded\n  1 +\n\n  2 + @w\n  > 0\n", "Undeclared"),
        ("show: |\n    1 +\n      2 + @w > 0\n", "Undeclared"),
        ("show: '1 +\n  2 + @w > 0'", "Undeclared"),
        ("show: \"1\\t\\u2265 \\x32 \\\\cdot \\\n  @w\"", "Undeclared"),
        ("show: [1 > 0, '2 > @w']", "Undeclared"),
    ]);
}

#[test]
fn where_yaml_misreads() {
    assert_faults(&[
        ("for: x >= 1\nshow: @[x + 1](x + 2) > 0", "StartsWithBracket"),
        ("for: x >= 1\nshow: @{x + 1} > 0", "StartsWithBracket"),
        ("for: x >= 1\nshow:\n  - @[x + 1] > 0", "StartsWithBracket"),
        ("for: x >= 1\nlet:\n  a: @[x + 1]\nshow: a > 0", "StartsWithBracket"),
        ("decomposition: @{4}/{2} = 1/1 + 1/1", "StartsWithBracket"),
        ("for: a >= 1\nshow: [a = 2, @3 (mod 5)]", "SplitAtComma"),
        ("for: a >= 1\nshow: [gcd@(a, 2) = 1]", "SplitAtComma"),
        ("for: e, q >= 1\nshow: \"1 < 2 @\\neq\"", "BackslashInQuotes"),
        ("source: Mordell@: Diophantine equations\nshow: 1 > 0", "ColonInValue"),
        ("for: x, y >= 1\nshow: |\n  @x > 0\n  y > 0\n", "JoinedLines"),
        ("for: x >= 1\nshow: @x > 0\n  - x < 5", "JoinedLines"),
        ("@```yaml\nshow: 1 > 0\n```", "CodeFence"),
        ("for@:n >= 1\nshow: n > 0", "NoSpaceAfterColon"),
        ("for: n >= 1\nshow@:n > 0\nnote: a", "NoSpaceAfterColon"),
        ("show: @[1 > 0,\n  2 > 1", "Unclosed"),
        ("show: @!= 1", "Tag"),
        ("covers: 4/2\nusing: @*.yaml", "Alias"),
        ("show:\n  - @- 1 > 0", "Nested"),
        ("let:\n@\ta: 1\nshow: a > 0", "TabIndent"),
        ("let:\n  b: 2\n@\ta: 1\nshow: a > 0", "TabIndent"),
        ("show: 1 > 0\n---\n@show: 1 < 0", "SecondDocument"),
        ("@just words", "NoKeys"),
    ]);
}

#[test]
fn in_keys_and_declarations() {
    assert_faults(&[
        ("show: 1 > 0\n@SHOW: 1 < 0", "RepeatedKey"),
        ("@shwo: 1 > 0", "UnknownKey { key: \"shwo\", nearest: Some(\"show\")"),
        ("@note: nothing", "NoClaim"),
        ("@show: []", "NoValue"),
        ("show: 1 > 0\n@terms: 2", "NeedsKey"),
        ("covers: 4/2\n@multiples: true", "NeedsKey"),
        ("show: 1 > 0\nexpect: @proved", "UnknownChoice"),
        ("@let: a = 1\nshow: 1 > 0", "WrongShape"),
        ("for: x_1 >= 1, @x₁ >= 2\nshow: 1 > 0", "DeclaredTwice"),
        ("for: λ >= 1\nlet:\n  @\\lambda: 1\nshow: 1 > 0", "DeclaredTwice"),
        ("for: @mod >= 1\nshow: 1 > 0", "Reserved"),
        ("let:\n  @p(x): 1\nshow: 1 > 0", "NotAName"),
        ("for: x >= 1, @y\nshow: 1 > 0", "NoRange"),
        ("for: @3 < x < 4\nshow: 1 > 0", "EmptyRange"),
        ("for: x >= 1, y >= @x\nshow: 1 > 0", "NotARange"),
        ("for: @1 <= x >= 2\nshow: 1 > 0", "NotARange"),
        ("for: 1 <= x, @y <= 9\nshow: 1 > 0", "SharedBounds"),
        ("for: x > @1/2\nshow: 1 > 0", "NotInteger"),
        ("for: x @∈ ℕ\nshow: 1 > 0", "AmbiguousNaturals"),
        ("for: x @in Z*\nshow: 1 > 0", "UnknownSet"),
        ("for: x @in [1, 5]\nshow: 1 > 0", "UnknownSet"),
    ]);
}

#[test]
fn in_points() {
    assert_faults(&[
        ("for: x >= 1\nshow: x > 0\nexample: @x = 0", "OutsideDomain"),
        ("for: x >= 1\ngiven: 1/(x - 2) < 5\nshow: x > 0\nexample: @x = 2", "OutsideDomain"),
        ("for: x, y >= 1\nshow: x > 0\nexample: @x = 1", "NoValueFor"),
        ("for: x >= 1\nshow: x > 0\nexample: x = 1, @x = 2", "NotAVariable"),
        ("for: n >= 2\ncovers: 8/n\nexcept: 2, @1", "OutsideDomain"),
        ("for: r, n >= 2\ncovers: r/n\n@except: 2", "ExceptNeedsOneVariable"),
        ("for: n in Z\ncovers: 4/n\nsweep: @10", "SweepUnbounded"),
        ("for: n >= 11\ncovers: 4/n\nsweep: @10", "SweepBelowRange"),
    ]);
}

#[test]
fn in_the_bytes() {
    let fault = |bytes: &[u8]| parse_alone(bytes).map_err(|e| (*e.mistake, e.line, e.column)).err();
    assert_eq!(fault(b"show: 1 > 0\nnote: Sierpi\xf1ski"), Some((Mistake::Encoding, 2, 13)));
    assert_eq!(fault(b"show: 1 > 0\n\0show: 1 < 0"), Some((Mistake::Nul, 2, 1)));
    assert_eq!(fault(b"\xff\xfea\0\0\xd8"), Some((Mistake::Encoding, 1, 2)));
}

#[test]
fn a_message_shows_the_line_a_caret_and_the_mend() {
    let shown = error("for: n >= 1\nshow: 1/2(n + 1) > 0").render();
    let lines = [
        "error: a product after a division is ambiguous",
        " --> spec.yaml:2:9",
        "  |",
        "2 | show: 1/2(n + 1) > 0",
        "  |         ^^^^^^^^",
        "  = help: write `1/(2(n + 1))` or `(1/2)(n + 1)`",
    ];
    assert_eq!(shown, lines.join("\n"));
}

#[test]
fn a_message_is_short_and_free_of_control_characters() {
    let long = error(&format!("show: {}{} > 0", "1 + ".repeat(50_000), "λ".repeat(50_000)));
    assert!(long.column == 200_007 && long.render().len() < 1000);
    for text in
        ["show: 1 \u{1b}[2J > 0", "\"\\e[2J\\u202e\": 1", "show: \"\\x07\"", "covers: 4/2\nusing: \"\\e]0\""]
    {
        assert!(!error(text).render().replace('\n', "").contains(crate::text::is_hidden), "{text}");
    }
}
