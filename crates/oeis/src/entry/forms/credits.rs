//! Marking the names in credits again, as `_Ada Byron_`, which copying a web page undoes.
//!
//! A date tells a credit by itself. Without one, `- Ada Byron` looks like `- Bell Numbers`, so it is
//! taken for a name only if the entry credits the same person elsewhere.

use std::collections::HashSet;

use crate::entry::Field;

pub(super) fn mark_undated(fields: &mut [Field]) {
    let people: HashSet<String> = fields.iter().flat_map(people_in).map(str::to_owned).collect();
    for field in fields.iter_mut().filter(|field| field.tag == 'F') {
        let text = &field.text;
        let last =
            text.rsplit_once("- ").map(|(_, end)| end.trim_end_matches("(End)").trim_end_matches([' ', '.']));
        let first = text.strip_prefix("From ").and_then(|rest| rest.split(':').next());
        let name = last.into_iter().chain(first).find(|name| people.contains(*name));
        if let Some(name) = name {
            field.text = text.replace(name, &format!("_{name}_"));
        }
    }
}

/// The authors, and the names that a comma and a year follow.
fn people_in(field: &Field) -> Vec<&str> {
    let text = field.text.as_str();
    let mut names: Vec<&str> = if field.tag == 'A' {
        text.split(", ").flat_map(|part| part.split(" and ")).collect()
    } else {
        let credits =
            text.rsplit_once("- ").map(|(_, end)| end).into_iter().chain(text.strip_prefix("From "));
        let dated = credits.filter_map(|credit| credit.split_once(", "));
        dated.filter(|(_, date)| date.contains(" 19") || date.contains(" 20")).map(|(name, _)| name).collect()
    };
    names.retain(|name| {
        name.starts_with(char::is_uppercase)
            && name.contains(' ')
            && name.chars().all(|c| c.is_alphabetic() || " .'-".contains(c))
    });
    names
}
