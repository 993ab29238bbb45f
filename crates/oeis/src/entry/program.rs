//! The Mathematica lines, `%t`: the recurrences and series in them.

use mtoh_recurrence::Sequence;

use super::brackets::{applied_names, names, split};
use super::data::Data;
use super::outcome::{Assertion, Outcome};
use super::statement::{Content, Statement};
use super::wording::{Wording, claim_of};
use super::{Field, Verdict, doubt};
use crate::a_number::is_a_number;

const LIST_FUNCTIONS: &[&str] =
    &["LinearRecurrence", "CoefficientList", "Series", "Join", "Rest", "Drop", "Accumulate"];

/// The Mathematica statements that hold a `LinearRecurrence`, or list a series' coefficients.
pub(super) fn in_mathematica(fields: &[&Field], id: Option<&str>) -> Vec<Statement> {
    let mut statements = Vec::new();
    let mut unfinished: Option<(u64, String)> = None;
    for field in fields {
        let (line, mut code) = unfinished.take().unwrap_or((field.line, String::new()));
        code.push_str(&field.text);
        let is_open = code.matches('[').count() > code.matches(']').count()
            || code.ends_with(['@', '+', '*', '/', '=']);
        if is_open && field.line < line + 10 {
            unfinished = Some((line, code));
            continue;
        }
        let is_other_entry = |name: &str| is_a_number(name) && Some(name) != id;
        let other = names(&code).find(|(_, name)| is_other_entry(name));
        let is_reused = code.contains('%')
            || fields.iter().any(|next| next.line == field.line + 1 && next.text.contains('%'));
        let doubt = other
            .map(|(_, name)| format!("it may list {name}"))
            .or(is_reused.then(|| "its list may be only a step of the program".to_owned()));
        // `(* or *)` is how one line gives two programs.
        let code: Vec<&str> =
            code.split("(*").map(|part| part.split_once("*)").map_or(part, |(_, after)| after)).collect();
        let code = code.join(";");
        let is_listing = |statement: &&str| {
            statement.contains("LinearRecurrence") || statement.contains("CoefficientList")
        };
        let found = split(&code, ';').into_iter().filter(is_listing);
        statements.extend(found.map(|statement| Statement {
            doubt: doubt.clone(),
            ..Statement::plain(line, Content::Program(statement.to_owned().into()))
        }));
    }
    statements
}

/// Compares the terms that the program lists with the entry's. It says nothing of later ones.
pub(super) fn test(code: &Wording, data: Data) -> Result<Outcome, String> {
    const NOT_PLAIN: &str = "only plain lists of terms are evaluated";
    // Any other function may be the program's own, and a product of many factors is slow to expand.
    let is_plain =
        applied_names(&code.text).all(|(_, name)| name.len() == 1 || LIST_FUNCTIONS.contains(&name));
    let program = &code.expression().ok().filter(|_| is_plain).ok_or(NOT_PLAIN)?;
    if let Some(doubt) = doubt::in_formula(program) {
        return Err(doubt);
    }
    let tree = program.claim().ok();
    let series = tree.iter().flat_map(|tree| &tree.series).find(|series| series.is_list());
    let length = series.ok_or(NOT_PLAIN)?.length;
    let list = claim_of(program)?.define(data.offset, &[]).map_err(|error| error.to_string())?;
    let listed = Data { terms: &data.terms[..data.terms.len().min(length.unwrap_or(usize::MAX))], ..data };
    // A list that strays from the terms after its end has nothing in common with the other formulas.
    let assertion =
        |list: Sequence| data.first_difference(&list).is_none().then_some(Assertion::Listing(list));
    if listed.terms.is_empty() {
        return Err("it lists no terms".to_owned());
    }
    let Some((n, theirs, ours)) = listed.first_difference(&list) else {
        return Ok(Outcome::agrees(listed.terms.len()).asserting(assertion(list)));
    };
    if let Some(shift) = listed.misalignment(|shift| listed.first_difference(&list.shifted(shift)).is_none())
    {
        let detail =
            format!("gives the right terms, but starts at n = {}, not {}", data.offset - shift, data.offset);
        return Ok(Outcome::new(Verdict::NeedsRange, detail).asserting(assertion(list.shifted(shift))));
    }
    length.ok_or_else(|| format!("its count of terms is no number, so it may end before n = {n}"))?;
    Ok(Outcome::gives(n, &theirs, ours))
}
