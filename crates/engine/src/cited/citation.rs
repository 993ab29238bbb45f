//! What the user is told of each entry that an answer rests on.

use std::fmt;

use super::{CitedEntry, Meaning};
use crate::EntryDefinition;

/// What an A-number was taken for. It is displayed as a sentence with no full stop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Citation {
    /// The A-number.
    pub id: String,
    /// The line of the entry that defines it. With none, it stands for its listed terms only.
    pub line: Option<u64>,
    /// The sentence, after the A-number.
    meaning: String,
}

impl fmt::Display for Citation {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(formatter, "{} {}", self.id, self.meaning)
    }
}

impl CitedEntry {
    /// Adds this entry and those that its definition uses to `citations`, unless they are there.
    pub fn add_to(&self, citations: &mut Vec<Citation>) {
        match &self.meaning {
            Meaning::Entry(_, Some(definition)) => return add_defined(&self.id, definition, citations),
            Meaning::Given(given) => {
                return given.citations().into_iter().for_each(|one| add(one, citations));
            }
            Meaning::Entry(_, None) => {}
        }
        let (first, last) = (self.offset, self.last_listed());
        let meaning =
            format!("stands for its listed terms only, n = {first}..{last}, since {}", self.why_undefined());
        add(Citation { id: self.id.clone(), line: None, meaning }, citations);
    }

    /// Why it has no definition.
    pub fn why_undefined(&self) -> &'static str {
        match matches!(&self.meaning, Meaning::Entry(entry, _) if entry.is_finite()) {
            true => "its keywords say that it is finite",
            false => "mtoh can take none of its lines as a definition",
        }
    }
}

fn add_defined(id: &str, definition: &EntryDefinition, citations: &mut Vec<Citation>) {
    let EntryDefinition { line, text, in_name, initial_values, cited, .. } = definition;
    let role = if *in_name { ", its name" } else { "" };
    let values = match initial_values.len() {
        0 => String::new(),
        1 => ", from its first listed term".into(),
        count => format!(", from its first {count} listed terms"),
    };
    let text = text.trim_end_matches('.').replace(char::is_control, " ");
    let meaning = format!("is defined by line {line}{role}: {text}{values}");
    add(Citation { id: id.into(), line: Some(*line), meaning }, citations);
    cited.iter().for_each(|(id, definition)| add_defined(id, definition, citations));
}

fn add(citation: Citation, citations: &mut Vec<Citation>) {
    if !citations.contains(&citation) {
        citations.push(citation);
    }
}
