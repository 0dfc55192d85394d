//! What someone probably meant by a word or a sign that a spec does not have: `Floor[x]` is `floor(x)`.

use super::functions::{Spelling, function_names, property_named};

pub fn undeclared(name: &str, nearest: Option<&str>) -> String {
    if let Some(row) = Spelling::known_elsewhere_as(name) {
        return format!("if the function `{}` is meant, write it as in `{}`", row.name, row.example);
    }
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let help = match (name.to_lowercase().as_str(), nearest) {
        (word, _) if property_named(word).is_some() => return format!("write `n is {word}`"),
        ("primeq" | "isprime" | "is_prime" | "ispseudoprime", _) => "write `p is prime`",
        ("integerq" | "oddq" | "evenq" | "issquare" | "compositeq", _) => {
            "write `f is integer`, `is odd`, `is even`, `is square` or `is composite`"
        }
        ("divides" | "divisible", _) => "write `d | n`",
        ("modulo", _) => "write `a = 1 (mod 5)`",
        ("and" | "or" | "not" | "implies" | "iff" | "exists" | "forall", _) => {
            "write this word in lower case"
        }
        ("if" | "then", _) => "write `A implies B`, or `A iff B`",
        ("for" | "all" | "every" | "each" | "some" | "with" | "where" | "such" | "we" | "there", _) => {
            "write `exists k >= 1 such that C`, or `for all k >= 1 we have C`"
        }
        ("sqrt" | "log" | "ln" | "exp" | "sum" | "prod" | "binomial", _) => {
            return format!("the only functions are {} and count", function_names());
        }
        _ if matches!(stem, "e" | "E") && stem != name => "where `e` is a name, write a power of ten as 10^9",
        _ if stem != name && nearest == Some(stem) => {
            return format!(
                "for a power write `{stem}^{}`; if not, declare it under `for` or `let`",
                &name[stem.len()..]
            );
        }
        (_, Some(nearest)) => {
            return format!("did you mean `{nearest}`? If not, declare it under `for` or `let`");
        }
        (_, None) => "declare it under `for` or `let`",
    };
    help.to_owned()
}

pub fn stray(character: char) -> Option<&'static str> {
    Some(match character {
        '%' => "write a congruence as `a = 1 (mod 5)`, and a remainder as `mod(a, 5)`",
        '&' | ';' => "join conditions by `and`",
        '!' => "write `!=` for \"not equal\", and `not` before a condition; there is no factorial",
        '\u{338}' => "write `!=` for \"not equal\"",
        '∓' => "write both cases, or `±` before a residue",
        '¼'..='¾' | '⅐'..='⅞' => "write a fraction as 1/2, and a mixed number as (2 + 1/2)",
        '…' | '⋯' => "write every term, or a range such as `1 <= k <= n`",
        '\'' | '′' | '’' => "a name has no prime: use a subscript, as in x_1",
        '.' => "remove it, or write `*` for a product; a function has no prefix, as in `floor(x)`",
        '_' => "a subscript is letters or digits, right after a name",
        '^' => "put brackets around the first power",
        _ => return None,
    })
}

pub fn command(name: &str) -> &'static str {
    match name {
        "tag" | "label" | "eqno" | "nonumber" | "notag" => {
            "leave out the number and the label of an equation"
        }
        "over" => "write `\\frac{a}{b}`",
        "dots" | "ldots" | "cdots" => "write every term, or a range such as `1 <= k <= n`",
        "legendre" | "genfrac" | "Leg" => "write a Legendre or Jacobi symbol as `jacobi(a, n)`",
        "/" => "write `or` between conditions, and `floor(a/b + 1/2)` for a rounded quotient",
        _ if name.len() == 1 => "write an integer division as `floor(a/b)`",
        _ => "if a name follows a command, put a space between them",
    }
}

/// For a token that stands where it cannot.
pub fn unexpected(found: &str) -> Option<&'static str> {
    Some(match found {
        "<" | ">" | "=" | "=>" => "the comparisons are =, !=, <, <=, > and >=",
        "/" => "write an integer division as `floor(a/b)`, and `±` or both cases for `+/-`",
        "|" => "write `or` between conditions, and `abs(x)` for an absolute value",
        "±" | "\\pm" => "`±` stands only before a whole residue, or a whole member of a list in braces",
        _ => return None,
    })
}

/// For a cell of a table that is no integer.
pub fn cell(text: &str) -> &'static str {
    let is_numeric =
        |extra: &str| text.chars().all(|c| c.is_ascii_digit() || c.is_whitespace() || extra.contains(c));
    if !text.contains(|c: char| c.is_ascii_digit()) {
        "every line under the header is a row with a value in the digits 0 to 9, so mend this one or remove it"
    } else if is_numeric("") && text.len() > 40 {
        "the limit is 10^6 digits, with no spaces between them"
    } else if is_numeric("+-.,_'’") {
        "write only its digits, with no decimal point and no separator of thousands"
    } else if is_numeric("+-.,eE") {
        "a spreadsheet that shows a number so has lost its digits; go back to the original file, or keep the column as text"
    } else if text.contains([';', '\t', '|', ',']) {
        "use the header's separator on every line"
    } else {
        "write only its digits, or remove the line if it is no row"
    }
}
