//! From a line of prose and formulas to sentences, and from a sentence to clauses of known kinds.

use std::fmt;

use mtoh_recurrence::BigRational;

use super::brackets::{applied_names, last_group, names, outermost, split};

/// Words that change nothing about the formula that they stand beside.
const ASIDES: &[&str] = &[
    "also",
    "alternatively",
    "and",
    "apparently",
    "appears",
    "binet",
    "binet's",
    "closed",
    "conjecturally",
    "conjecture",
    "conjectured",
    "conjectures",
    "empirical",
    "empirically",
    "equivalent",
    "equivalently",
    "explicit",
    "expression",
    "form",
    "formula",
    "formulas",
    "hence",
    "homogeneous",
    "it",
    "linear",
    "or",
    "recurrence",
    "recursion",
    "relation",
    "so",
    "that",
    "the",
    "then",
    "theorem",
    "thereafter",
    "therefore",
    "thus",
    "to",
    "with",
    "initial",
    "values",
    "starting",
    "where",
];
/// Words before which a new clause starts.
const JOINTS: &[&str] =
    &["for", "if", "when", "with", "and", "where", "so", "or", "unless", "except", "otherwise"];
const SERIES_NAMES: &[&str] =
    &["o.g.f.", "g.f.", "g.f", "generating function", "expansion of g.f.", "expansion of"];

/// The indices for which a formula is claimed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Condition {
    pub variable: Option<String>,
    pub from: Option<i64>,
    pub parity: Option<&'static str>,
}

impl Condition {
    /// This condition, completed by `other` where it is silent.
    pub fn or(self, other: &Condition) -> Condition {
        Condition {
            variable: self.variable.or(other.variable.clone()),
            from: self.from.or(other.from),
            parity: self.parity.or(other.parity),
        }
    }

    /// Reads `for n > 3`, `n even`, `for all odd k >= 5`, `if 2 < n`, `for all n in Z`.
    fn parse(text: &str) -> Option<Condition> {
        let spaced = text
            .replace("=>", ">=")
            .replace('≥', ">=")
            .replace('≤', "<=")
            .replace('>', " >")
            .replace('<', " <");
        let spaced =
            [">=", "<=", ">", "<"].iter().fold(spaced, |text, sign| text.replace(sign, &format!("{sign} ")));
        let spaced = spaced.replace("> =", ">=").replace("< =", "<=");
        let mut condition = Condition::default();
        let mut words = Vec::new();
        for word in spaced.split_whitespace() {
            match word.to_lowercase().as_str() {
                "for" | "if" | "when" | "with" | "where" | "and" | "all" | "any" | "every" | "is"
                | "then" | "integer" | "integers" => {}
                "odd" => condition.parity = Some("odd"),
                "even" => condition.parity = Some("even"),
                _ => words.push(word),
            }
        }
        let (variable, from) = match words[..] {
            [variable] if condition.parity.is_some() || text.contains("all") => (variable, None),
            [variable, "in", "Z"] => (variable, None),
            [variable, ">=", bound] | [bound, "<=", variable] => (variable, Some(bound.parse().ok()?)),
            [variable, ">", bound] | [bound, "<", variable] => {
                (variable, Some(bound.parse::<i64>().ok()?.checked_add(1)?))
            }
            _ => return None,
        };
        let is_letter = variable.len() == 1 && variable.starts_with(char::is_alphabetic);
        is_letter.then(|| Condition { variable: Some(variable.to_owned()), from, ..condition })
    }
}

/// As the notation writes it after a formula; empty if the condition rules nothing out.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.from.is_none() && self.parity.is_none() {
            return Ok(());
        }
        let parity = self.parity.map(|parity| format!("{parity} ")).unwrap_or_default();
        let bound = self.from.map(|from| format!(" >= {from}")).unwrap_or_default();
        write!(f, " for {parity}{}{bound}", self.variable.as_deref().unwrap_or("n"))
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Clause {
    /// Two or more sides that are said to be equal, or a single inequality.
    Relation(Vec<String>),
    /// One or more ways to write the generating function.
    Series(Vec<String>),
    /// `a(0) = a(1) = 1`, as names, indices and the value.
    Values(Vec<(String, i64)>, BigRational),
    Condition(Condition),
    /// `r = 1 + sqrt(2)`: a name, and what it stands for.
    Abbreviation(String, String),
    /// Words that may change what the formulas beside them mean. A label ends with a colon.
    Unknown {
        text: String,
        is_label: bool,
    },
}

pub(super) fn sentences(line: &str) -> Vec<&str> {
    let is_end = |at: usize| {
        let word = line[..at].rsplit([' ', '(']).next().unwrap_or_default().to_lowercase();
        let abbreviation = word.ends_with("g.f") || ["e.g", "i.e", "cf", "eq"].contains(&word.as_str());
        !abbreviation && !word.ends_with('.') && line[at + 1..].chars().next().is_none_or(|next| next == ' ')
    };
    let ends = outermost(line).filter(|&(at, mark)| mark == '.' && is_end(at)).map(|(at, _)| at);
    let mut start = 0;
    let sentence = |end: usize| line[std::mem::replace(&mut start, (end + 1).min(line.len()))..end].trim();
    ends.chain([line.len()]).map(sentence).filter(|sentence| !sentence.is_empty()).collect()
}

pub(super) fn clauses(sentence: &str) -> Vec<Clause> {
    let sentence = &without_numbering(sentence).replace(" for a(n):", ":");
    let starts_joint =
        |at: usize| sentence[at + 1..].split_once(' ').is_some_and(|(word, _)| JOINTS.contains(&word));
    let names_series = |at: usize| {
        let before = sentence[..at].trim_end().to_lowercase();
        SERIES_NAMES.iter().any(|name| before.ends_with(name))
    };
    let cuts = outermost(sentence).filter(|&(at, mark)| match mark {
        ';' | ',' => true,
        ':' => !names_series(at) && !sentence[at..].starts_with(":="),
        ' ' => starts_joint(at),
        _ => false,
    });
    let mut clauses = Vec::new();
    let mut start = 0;
    for (end, mark) in cuts.chain([(sentence.len(), '.')]) {
        classify(sentence[start..end].trim(), mark == ':', &mut clauses);
        start = (end + 1).min(sentence.len());
    }
    clauses
}

/// Drops a leading `(2) ` or `ii) `, which would pass for a factor.
fn without_numbering(sentence: &str) -> &str {
    match sentence.strip_prefix('(').unwrap_or(sentence).split_once(") ") {
        Some((number, rest))
            if number.len() <= 3 && number.chars().all(|c| c.is_ascii_digit() || "abciv".contains(c)) =>
        {
            rest
        }
        _ => sentence,
    }
}

fn classify(text: &str, is_label: bool, clauses: &mut Vec<Clause>) {
    if let Some(condition) = Condition::parse(text) {
        return clauses.push(Clause::Condition(condition));
    }
    if let Some((before, remark)) = last_group(text).filter(|&(before, inside)| is_remark(before, inside)) {
        classify(before.trim(), false, clauses);
        return classify(remark.trim(), false, clauses);
    }
    if let Some((condition, rest)) = leading_condition(text) {
        clauses.push(Clause::Condition(condition));
        return classify(rest, is_label, clauses);
    }
    let text = without_asides(text);
    let lower = text.to_lowercase();
    let is_reference =
        ["see ", "cf. ", "from the ", "corrected "].iter().any(|start| lower.starts_with(start));
    if is_reference || !text.contains(char::is_alphabetic) && is_label || text.is_empty() {
        return;
    }
    let unknown = Clause::Unknown { text: text.to_owned(), is_label };
    let is_conditional =
        text.split(' ').next().is_some_and(|word| JOINTS.contains(&word.to_lowercase().as_str()));
    let sides = sides(text);
    clauses.push(if let Some(series) = series(text) {
        Clause::Series(series)
    } else if let Some(values) = values(&sides) {
        values
    } else if is_conditional || is_prose(text) {
        unknown
    } else if let [name, value] = &sides[..]
        && name.chars().all(char::is_alphabetic)
        && !["n", "x", ""].contains(&name.as_str())
    {
        Clause::Abbreviation(name.clone(), value.clone())
    } else if text.contains(['=', '<', '>', '≤', '≥'])
        && applied_names(text).any(|(_, name)| is_sequence_name(name))
    {
        Clause::Relation(sides)
    } else {
        unknown
    });
}

/// `a`, `F`, `S606` and `A000045`, but not `gcd`.
fn is_sequence_name(name: &str) -> bool {
    name.chars().count() == 1 || name.contains(|c: char| c.is_ascii_digit())
}

/// Whether two words stand side by side, which they never do in a formula.
fn is_prose(text: &str) -> bool {
    let is_word = |token: &str| token.len() > 1 && token != "mod" && token.chars().all(char::is_alphabetic);
    text.split(' ').zip(text.split(' ').skip(1)).any(|(first, second)| is_word(first) && is_word(second))
}

/// Whether a closing group is words, as in `3^n (n odd)`, and not a factor.
fn is_remark(before: &str, inside: &str) -> bool {
    let is_word = |(at, name): (usize, &str)| {
        name.len() > 2
            && name.chars().all(char::is_alphabetic)
            && !inside[at + name.len()..].starts_with(['(', '[', '_'])
    };
    let stands_apart = (before.is_empty() || before.ends_with(' '))
        && !before.trim_end().ends_with(['=', '+', '-', '*', '/', '^', ':']);
    let has_operator = inside.contains(['+', '*', '/', '^']) || inside.contains(" mod ");
    stands_apart && (Condition::parse(inside).is_some() || (names(inside).any(is_word) && !has_operator))
}

/// `For n > 1 a(n) = ...`, with no comma.
fn leading_condition(text: &str) -> Option<(Condition, &str)> {
    text.get(..3).filter(|start| ["for", "if "].contains(&start.to_lowercase().as_str()))?;
    let spaces = text.match_indices(' ').map(|(at, _)| at).take(8);
    spaces.filter_map(|at| Some((Condition::parse(&text[..at])?, text[at..].trim()))).last()
}

fn without_asides(mut text: &str) -> &str {
    loop {
        let word = text.split([' ', '-']).next().unwrap_or_default();
        if word.is_empty() || !ASIDES.contains(&word.to_lowercase().as_str()) {
            return text;
        }
        text = text[word.len()..].strip_prefix('-').unwrap_or(&text[word.len()..]).trim_start();
    }
}

fn sides(text: &str) -> Vec<String> {
    if outermost(text).any(|(_, sign)| "<>≤≥".contains(sign)) || text.contains("==") || text.contains("!=")
    {
        return vec![text.to_owned()];
    }
    split(&text.replace(":=", "="), '=').into_iter().map(str::to_owned).collect()
}

fn series(text: &str) -> Option<Vec<String>> {
    let name = SERIES_NAMES
        .iter()
        .find(|name| text.get(..name.len()).is_some_and(|start| start.eq_ignore_ascii_case(name)))?;
    let rest = text[name.len()..].trim_start_matches([' ', ':', '=']);
    let rest = ["appears to be ", "seems to be ", "is "]
        .iter()
        .find_map(|verb| rest.strip_prefix(verb))
        .unwrap_or(rest);
    // In `A(x) = ...` the first side only names the function.
    let is_name = |side: &str| side.len() == 4 && side.starts_with(char::is_uppercase) && side.ends_with(')');
    let sides: Vec<String> = split(rest, '=')
        .into_iter()
        .filter(|side| !side.is_empty() && !is_name(side))
        .map(str::to_owned)
        .collect();
    (!sides.is_empty()).then_some(sides)
}

fn values(sides: &[String]) -> Option<Clause> {
    let (value, terms) = sides.split_last().filter(|(_, terms)| !terms.is_empty())?;
    let term = |side: &String| {
        let (name, index) = last_group(side).filter(|(name, _)| name.chars().all(char::is_alphanumeric))?;
        Some((name.to_owned(), index.trim().parse().ok()?))
    };
    let terms = terms.iter().map(term).collect::<Option<_>>()?;
    Some(Clause::Values(terms, value.parse().ok()?))
}
